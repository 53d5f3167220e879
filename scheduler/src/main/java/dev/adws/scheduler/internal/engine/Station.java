package dev.adws.scheduler.internal.engine;

import dev.adws.scheduler.internal.decision.Thief;
import dev.adws.scheduler.internal.sync.CacheLinePadding;
import dev.adws.scheduler.internal.sync.WorkDeque;

/** The part of a worker thread that other threads see. */
final class Station extends CacheLinePadding {
  final int rank;

  /** The station of this rank's regular worker: this one, unless this is a stand-in's. */
  final Station home;

  /** Shared with {@link #home}. */
  final Inbox inbox;

  /** Ordinary jobs, oldest first. Shared with {@link #home}, whose worker alone adds to it. */
  final WorkDeque<Runnable> jobs;

  final LocalQueues local = new LocalQueues();
  final Status status = Status.create();
  final Thief thief;

  /** Takes the place of {@link #thief} for a dataflow scope; else null. Its own thread's only. */
  Thief borrowedThief;

  final Counters counters = new Counters();

  /** The counts of this rank's stand-ins that have ended. Also the lock for removing them. */
  final Counters ofEndedStandIns = new Counters();

  /** Set once, before the thread starts. */
  Worker thread;

  /** Something may be waiting that a long tree should make way for. */
  volatile boolean attention;

  /** The chain of this rank's stand-ins. Only the watchdog changes it. */
  volatile Station nextStandIn;

  Station(int rank, Thief thief) {
    this.rank = rank;
    this.home = this;
    this.inbox = new Inbox();
    this.jobs = WorkDeque.create();
    this.thief = thief;
  }

  /** The station of a stand-in for {@code home}. */
  Station(Station home, Thief thief) {
    this.rank = home.rank;
    this.home = home;
    this.inbox = home.inbox;
    this.jobs = home.jobs;
    this.thief = thief;
  }

  boolean isStandIn() {
    return home != this;
  }

  void raiseAttention() {
    if (!attention) {
      attention = true;
    }
  }

  /** Whether this thread may take the entry: two threads of a rank never run the same Java tree. */
  boolean serves(Work work) {
    if (home.nextStandIn == null) {
      return true;
    }
    for (Station each = home; each != null; each = each.nextStandIn) {
      if (each != this && each.status.heldBy == work.root) {
        return false;
      }
    }
    return true;
  }

  /** Whether the Java tree {@code root} has frames on any thread of this rank. */
  boolean isRankHeldBy(Object root) {
    for (Station each = home; each != null; each = each.nextStandIn) {
      if (each.status.heldBy == root) {
        return true;
      }
    }
    return false;
  }
}
