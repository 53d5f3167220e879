package dev.adws.scheduler.internal.engine;

import dev.adws.scheduler.internal.decision.Machine;
import dev.adws.scheduler.internal.decision.Strategy;
import dev.adws.scheduler.internal.sync.Parking;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** All of a scheduler's queues, and the wake-ups that go with adding to them. */
final class Stations {
  /** Ordinary jobs from threads that have no queue of their own. */
  final Queue<Runnable> outside = new ConcurrentLinkedQueue<>();

  final Parking parking;

  /** Whether a task that is queued on one worker can be run by another. */
  final boolean stealing;

  private final Station[] byRank;
  private final IntPredicate mailNeedsThief;

  /** Whose turn it is to be told of a job from outside. Racy: any value will do. */
  private int nextToTell;

  Stations(Machine machine, Strategy strategy) {
    int workers = machine.workers();
    parking = new Parking(workers);
    stealing = workers > 1 && strategy.stealsTasks();
    byRank = new Station[workers];
    mailNeedsThief = rank -> stealing && byRank[rank].status.busy;
    for (int rank = 0; rank < workers; rank++) {
      byRank[rank] = new Station(rank, strategy.newThief(rank, machine, rank));
    }
  }

  int count() {
    return byRank.length;
  }

  Station get(int rank) {
    return byRank[rank];
  }

  /** Adds to a rank's inbox. {@link #announceMail} must follow. */
  void post(int rank, Work work, boolean searchRoot) {
    Inbox inbox = byRank[rank].inbox;
    (searchRoot ? inbox.searchRoots : inbox.migrated).add(work);
  }

  /** Puts suspended work at the back of a rank's migration queue, and asks for a turn for it. */
  void resume(int rank, Work work) {
    work.wantsTurn = true;
    post(rank, work, false);
    byRank[rank].raiseAttention();
    announceMail(rank);
  }

  void announceMail(int rank) {
    parking.announceMail(rank, mailNeedsThief);
  }

  void postFromOutside(Runnable job) {
    outside.add(job);
    int rank = nextToTell;
    if (parking.hasSleepers()) {
      parking.callScout(rank);
    } else {
      nextToTell = rank + 1 == byRank.length ? 0 : rank + 1;
      byRank[rank].raiseAttention();
    }
  }

  /** Whether there is anything that the idle worker {@code rank} could take, now or in time. */
  boolean haveWorkFor(int rank) {
    return !byRank[rank].inbox.isEmpty() || haveJobs() || (stealing && haveTasks(Filters.ANY));
  }

  boolean areEmpty() {
    return !haveJobs() && !haveTasks(Filters.ANY);
  }

  private boolean haveJobs() {
    for (Station station : byRank) {
      if (station.jobs.size() > 0) {
        return true;
      }
    }
    return !outside.isEmpty();
  }

  /** Whether a thief could find a wanted task anywhere. */
  boolean haveTasks(Predicate<Work> wanted) {
    for (Station regular : byRank) {
      if (regular.inbox.find(wanted) != null) {
        return true;
      }
      for (Station station = regular; station != null; station = station.nextStandIn) {
        if (station.local.peek(wanted) != null) {
          return true;
        }
      }
    }
    return false;
  }
}
