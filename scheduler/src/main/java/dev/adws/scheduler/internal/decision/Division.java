package dev.adws.scheduler.internal.decision;

/**
 * One group's division of its task's range (4.2.2). As a {@link Share} it is the part that the body
 * has not handed out. Only the group's body may call {@link #split} and {@link #endSearch}.
 */
public final class Division extends Share {
  /** How many unfinished children a group may have for each worker of its range. */
  private static final int BACKLOG_PER_WORKER = 1024;

  private static final int MIN_BACKLOG = 4096;

  private final Share task;
  private final boolean distributing;
  private final int last;
  private double work;
  private boolean searching;
  private Share tinyChild;

  Division(Share task, StealRange scope, double work) {
    super(task, task.lo, task.hi, task.owner, scope);
    this.task = task;
    this.distributing = task.isDistributed();
    this.last = distributing ? WorkerRange.last(lo, hi) : owner;
    this.work = work;
    this.searching = distributing;
    updateGrain();
  }

  /**
   * Hands the upper part of what is left to a child. A child takes half if its hint or the total is
   * missing, and everything if its hint overshoots.
   *
   * @param childWork the child's hint, or {@link Hints#NONE}
   */
  public Share split(double childWork) {
    double fraction = takeFraction(childWork);
    if (!distributing && (!stealing || (hi - lo) * fraction < GRAIN)) {
      hi -= (hi - lo) * fraction;
      updateGrain();
      return tinyChild();
    }
    double middle = line.cut(lo, hi, fraction);
    // A zero share at the top of the range would name the worker after the last.
    int childOwner = Math.min(WorkerRange.owner(middle), last);
    Share child = new Share(this, middle, hi, childOwner, scope);
    child.searchRoot = sendsChildren() && WorkerRange.isCrossWorker(middle, hi);
    child.updateGrain();
    hi = middle;
    updateGrain();
    if (searching && !WorkerRange.isCrossWorker(lo, hi)) {
      if (child.searchRoot && childOwner == owner) {
        searching = false; // The search goes on in the child.
      } else {
        endSearch();
      }
    }
    return child;
  }

  /** Tiny children on one worker differ in nothing that matters, so they use one share. */
  private Share tinyChild() {
    if (tinyChild == null) {
      tinyChild = new Share(this, lo, lo, owner, scope);
      tinyChild.updateGrain();
    }
    return tinyChild;
  }

  private double takeFraction(double childWork) {
    if (work == Hints.NONE) {
      return 0.5;
    }
    if (childWork == Hints.NONE) {
      work /= 2;
      return 0.5;
    }
    if (childWork >= work) {
      work = 0;
      return childWork == 0 ? 0 : 1;
    }
    double fraction = childWork / work;
    work -= childWork;
    return fraction;
  }

  /** Whether children go to their owners, rather than stay with whoever spawns them. */
  public boolean sendsChildren() {
    return distributing && placed;
  }

  /**
   * Whether a child just split off must be delivered to its owner by the worker {@code rank}. It
   * must even if that is the same worker, while other workers still wait for the search to go on.
   */
  public boolean migrates(Share child, int rank) {
    return sendsChildren() && (child.owner != rank || isDistributed());
  }

  /** Notes that the body has reached a wait, which ends the search if it is still on. */
  public void endSearch() {
    if (searching) {
      searching = false;
      if (scope != null) {
        scope.activate();
      }
    }
  }

  /** The number of unfinished children beyond which the spawner runs new ones itself. */
  public int backlogLimit() {
    return Math.max(MIN_BACKLOG, BACKLOG_PER_WORKER * (last - owner + 1));
  }

  /** Notes that the group has ended. */
  public void close() {
    if (scope != task.scope) {
      scope.close();
    }
  }

  /** Whether the task goes back to its owner after this group: the return migration (4.3.1). */
  public boolean returnsToOwner() {
    return distributing && (task.scope == null || !task.scope.isActiveOrUnderActive());
  }

  /** The share of the task that opened the group. */
  public Share task() {
    return task;
  }
}
