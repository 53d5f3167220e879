package dev.adws.scheduler.internal.sync;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/** What all the {@link CancelScope}s under one root share. */
public class TaskTree {
  private static final AtomicIntegerFieldUpdater<TaskTree> EPOCH =
      AtomicIntegerFieldUpdater.newUpdater(TaskTree.class, "epoch");

  /** The number of cancellations so far. */
  private volatile int epoch;

  /** A tree in which nothing has been cancelled. */
  public TaskTree() {}

  final int epoch() {
    return epoch;
  }

  final void advanceEpoch() {
    EPOCH.incrementAndGet(this);
  }
}
