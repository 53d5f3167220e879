package dev.adws.scheduler.internal.trace;

/** One event of a trace. */
sealed interface Happening permits Slice, Region {
  int rank();

  /** When it was recorded, by {@link System#nanoTime}. */
  long end();
}
