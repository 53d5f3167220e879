package dev.adws.scheduler.internal.engine;

import dev.adws.topology.internal.WorkerPlacement;

/**
 * Keeps one worker on its CPUs, except while it makes a thread, which would inherit them. Only that
 * worker may call it.
 */
final class Pin {
  /** The constructor of a thread calls {@code childValue} on the thread that makes it. */
  private static final ThreadLocal<Pin> OF_WORKER =
      new InheritableThreadLocal<>() {
        @Override
        protected Pin childValue(Pin maker) {
          if (maker != null) {
            maker.loosen();
          }
          return null;
        }
      };

  private final WorkerPlacement placement;
  private final int rank;
  private boolean loose;

  Pin(WorkerPlacement placement, int rank) {
    this.placement = placement;
    this.rank = rank;
  }

  /** Called as the worker starts. */
  void fasten() {
    if (placement.pinCurrentThread(rank)) {
      OF_WORKER.set(this);
    }
  }

  private void loosen() {
    if (!loose) {
      loose = true;
      placement.unpinCurrentThread();
    }
  }

  /** Pins the worker again. By now it has had the time to start the thread that it made. */
  void tighten() {
    if (loose) {
      loose = false;
      placement.pinCurrentThread(rank);
    }
  }
}
