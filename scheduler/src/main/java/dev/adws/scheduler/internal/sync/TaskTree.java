package dev.adws.scheduler.internal.sync;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/** What all the {@link CancelScope}s under one root share. */
public class TaskTree {
  private static final AtomicIntegerFieldUpdater<TaskTree> EPOCH =
      AtomicIntegerFieldUpdater.newUpdater(TaskTree.class, "epoch");

  private static final AtomicIntegerFieldUpdater<TaskTree> OPEN_CANCELLED =
      AtomicIntegerFieldUpdater.newUpdater(TaskTree.class, "openCancelled");

  /** The number of cancellations so far. */
  private volatile int epoch;

  /** How many of the scopes that those were aimed at have not ended. */
  private volatile int openCancelled;

  /** A tree in which nothing has been cancelled. */
  public TaskTree() {}

  final int epoch() {
    return epoch;
  }

  final boolean hasCancelledScope() {
    return openCancelled > 0;
  }

  final void scopeCancelled() {
    OPEN_CANCELLED.incrementAndGet(this); // First, so whoever sees the new epoch sees this too.
    EPOCH.incrementAndGet(this);
    afterCancellation();
  }

  /** Called when a scope has been cancelled, and all below it can see that. */
  protected void afterCancellation() {}

  final void cancelledScopeEnded() {
    OPEN_CANCELLED.decrementAndGet(this);
  }
}
