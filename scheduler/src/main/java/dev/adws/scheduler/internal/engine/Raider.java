package dev.adws.scheduler.internal.engine;

import dev.adws.scheduler.internal.decision.Permit;
import dev.adws.scheduler.internal.decision.Victims;
import dev.adws.scheduler.internal.sync.CacheLinePadding;
import dev.adws.scheduler.internal.sync.Mailbox;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/** Carries out one worker's steals on the real queues. Only that worker may call it. */
final class Raider extends CacheLinePadding implements Victims<Runnable>, Predicate<Work> {
  /** A worker's only job is probably about to run there, beside the data of whatever queued it. */
  private static final long LONE_JOB_GRACE_NANOS = 10_000;

  private final Stations stations;
  private final Station self;
  private final LongSupplier clock;

  /** The arguments of the attempt under way, as fields so that an idle worker allocates nothing. */
  private Joiner joiner;

  private Permit permit;

  private Station watched;
  private long watchedCount;
  private long watchedSince;

  Raider(Stations stations, Station self, LongSupplier clock) {
    this.stations = stations;
    this.self = self;
    this.clock = clock;
  }

  /** Tries a few victims, for a joiner or, if that is null, for the worker's loop. */
  Runnable attempt(Joiner forJoiner) {
    joiner = forJoiner;
    try {
      Runnable found = self.thief.attempt(this, clock.getAsLong());
      return found != null || !stations.stealing ? found : stealFromOwnRank();
    } finally {
      joiner = null;
    }
  }

  /** A thief never picks its own rank, but a rank with stand-ins has several threads. */
  private Work stealFromOwnRank() {
    for (Station other = self.home; other != null; other = other.nextStandIn) {
      Work work = other == self ? null : stealLocal(other, runnable());
      if (work != null) {
        work.stolen();
        return work;
      }
    }
    return null;
  }

  @Override
  public Runnable steal(int rank, Permit given) {
    permit = given;
    Station victim = stations.get(rank);
    Work work = stations.stealing ? stealTask(victim) : null;
    if (work != null) {
      work.stolen();
      return work;
    }
    return joiner == null ? stealJob(victim) : null;
  }

  /** Whether an entry of a local queue may be taken. */
  @Override
  public boolean test(Work work) {
    return runnable().test(work) && permit.allows(work.tag, false);
  }

  private Predicate<Work> runnable() {
    return joiner == null ? Filters.ANY : joiner;
  }

  /** Largest first: what has not been started, and then the oldest of what has. */
  private Work stealTask(Station victim) {
    Work work = stealMail(victim, victim.inbox.migrated, false);
    for (Station from = victim; work == null && from != null; from = from.nextStandIn) {
      work = stealLocal(from, this);
    }
    return work != null ? work : stealMail(victim, victim.inbox.searchRoots, true);
  }

  private static Work stealLocal(Station victim, Predicate<Work> wanted) {
    Work work = victim.local.steal(wanted);
    if (work != null) {
      victim.thread.alert(); // It may need to restock.
    }
    return work;
  }

  private Work stealMail(Station victim, Mailbox<Work> mailbox, boolean searchRoot) {
    Work work = mailbox.find(runnable());
    if (work == null) {
      return null;
    }
    boolean allowed = permit.allows(work.tag, searchRoot);
    if (!(allowed || isNotComing(victim.status, work)) || !mailbox.remove(work)) {
      return null;
    }
    if (allowed && searchRoot) {
      victim.status.absent = true;
    }
    return work;
  }

  /** Whether waiting for the addressee is known to be pointless. */
  private static boolean isNotComing(Status addressee, Work work) {
    Object heldBy = addressee.heldBy;
    return addressee.absent || (heldBy != null && heldBy != work.root);
  }

  private Runnable stealJob(Station victim) {
    int waiting = victim.jobs.size();
    boolean due = waiting > 1 || (waiting == 1 && hasLoneJobWaited(victim));
    return due ? victim.jobs.steal(Filters.ANY_JOB) : null;
  }

  /** Watches one victim at a time, until its job has gone or the grace has passed. */
  private boolean hasLoneJobWaited(Station victim) {
    long now = System.nanoTime();
    if (watched == null || watched.jobs.takenCount() != watchedCount) {
      watched = victim;
      watchedCount = victim.jobs.takenCount();
      watchedSince = now;
    }
    return now - watchedSince >= LONE_JOB_GRACE_NANOS;
  }
}
