package dev.adws.scheduler.internal.engine;

/** Waiting for threads. */
final class Threads {
  private Threads() {}

  /** Waits until {@code thread} has ended, and keeps the caller's interrupt for later. */
  static void joinUninterruptibly(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
