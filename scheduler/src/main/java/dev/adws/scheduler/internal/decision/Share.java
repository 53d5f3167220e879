package dev.adws.scheduler.internal.decision;

/**
 * A task's part of the machine: its worker range, and the steal range that its work is tagged with.
 *
 * <p>A share belongs to whoever runs its task and passes between threads with the task, through a
 * queue. A tiny share is not divided further: all descendants use the same object, and nothing that
 * they change in it affects more than where they resume.
 */
public class Share {
  /** Below this part of one worker's load, tasks are queued only to keep thieves supplied. */
  static final double GRAIN = 0.25;

  final NumberLine line;
  final double lo;
  double hi;
  final int owner;
  final StealRange scope;

  /** The depth of {@link #scope}, kept here because other workers write to that object. */
  private final int level;

  /** Whether anyone could steal; if not, there are no steal ranges. */
  final boolean stealing;

  /** Whether the range still says where the work goes. A stolen task's does not. */
  boolean placed;

  boolean tiny;

  /** Whether this is a search root, whose end activates {@link #scope}. */
  boolean searchRoot;

  private boolean opened;

  private Share(int first, NumberLine line, boolean stealing, boolean placed) {
    this.line = line;
    this.lo = first;
    this.hi = line.workers();
    this.owner = first;
    this.scope = null;
    this.level = 0;
    this.stealing = stealing && line.workers() > 1;
    this.placed = placed;
  }

  /** A part of {@code whole}. */
  Share(Share whole, double lo, double hi, int owner, StealRange scope) {
    this.lo = lo;
    this.hi = hi;
    this.owner = owner;
    this.scope = scope;
    this.level = scope == whole.scope ? whole.level : scope.depth();
    this.line = whole.line;
    this.stealing = whole.stealing;
    this.placed = whole.placed;
  }

  /** The share of a root whose groups are divided among the workers from {@code first} up. */
  public static Share placedRoot(int first, NumberLine line, boolean stealing) {
    return new Share(first, line, stealing, true);
  }

  /** The share of a root that starts where it is, and spreads only by stealing. */
  public static Share freeRoot(int workers, boolean stealing) {
    return new Share(0, NumberLine.uniform(workers), stealing, false);
  }

  /**
   * Opens a group in this share's task.
   *
   * @param work the group's total, or {@link Hints#NONE}
   */
  public final Division open(double work) {
    // 4.3.1: under an active range a new search would only be robbed, so later groups start none.
    if (opened && isDistributed() && scope != null && scope.isActiveOrUnderActive()) {
      placed = false;
    }
    opened = true;
    return new Division(this, scopeOfGroup(), work);
  }

  private StealRange scopeOfGroup() {
    if (!stealing || (scope != null && !isDistributed())) {
      return scope;
    }
    StealRange range = StealRange.below(scope, owner, WorkerRange.last(lo, hi));
    if (!placed) {
      range.activate();
    }
    return range;
  }

  /** The worker that the range belongs to. */
  public final int owner() {
    return owner;
  }

  /** The tag of this task's queue entries; null for a root, or when nobody steals. */
  public final StealRange scope() {
    return scope;
  }

  /** The depth of {@link #scope} in the tree of steal ranges. */
  public final int level() {
    return level;
  }

  /** Whether the task belongs on {@link #owner}. */
  public final boolean isPlaced() {
    return placed;
  }

  /** Whether a group opened now would send children to other workers. */
  public final boolean isDistributed() {
    return placed && WorkerRange.spansWorkers(lo, hi);
  }

  /** Whether the task is too small for its groups to be worth dividing. */
  public final boolean isTiny() {
    return tiny;
  }

  /** Whether the task is cross-worker, and so travels as urgent mail. */
  public final boolean isSearchRoot() {
    return searchRoot;
  }

  /** Notes that the task runs away from its owner. It is not distributed again. */
  public final void displace() {
    if (scope != null && isDistributed()) {
      // The other workers of this range will get nothing now, unless they steal it.
      scope.activate();
    }
    placed = false;
  }

  /** Notes that the task has ended. */
  public final void taskEnded() {
    if (searchRoot && scope != null) {
      scope.activate();
    }
  }

  final void updateGrain() {
    tiny = (hi - lo < GRAIN || !stealing) && !isDistributed();
  }

  @Override
  public final String toString() {
    return "[" + lo + ", " + hi + ")" + (placed ? "" : " displaced");
  }
}
