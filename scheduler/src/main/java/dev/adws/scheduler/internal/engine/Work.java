package dev.adws.scheduler.internal.engine;

import dev.adws.scheduler.internal.decision.StealRange;

/** A queue entry that belongs to a task tree. It is run once, and reports its own failures. */
public abstract class Work implements Runnable {
  final StealRange tag;
  final Object root;

  /**
   * An entry that is not yet queued.
   *
   * @param tag the steal range within which it may be stolen, or null
   * @param root identifies the tree
   */
  protected Work(StealRange tag, Object root) {
    this.tag = tag;
    this.root = root;
  }

  /** Called by a thief that has taken this entry, before it runs it. */
  protected abstract void stolen();
}
