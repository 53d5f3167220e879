package dev.adws.scheduler.internal.engine;

import java.util.function.Predicate;

/** Constant tests for the queues. */
final class Filters {
  static final Predicate<Work> ANY = work -> true;
  static final Predicate<Runnable> ANY_JOB = job -> true;

  private Filters() {}
}
