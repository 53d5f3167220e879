package dev.adws.scheduler;

import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** What each worker of a scheduler has done. Immutable. */
public final class SchedulerStats {
  private static final String ROW = "%6s %12s %10s %8s %8s %8s %8s %9s %10s %10s %10s%n";

  private final List<WorkerStats> workers;

  SchedulerStats(List<WorkerStats> workers) {
    this.workers = workers;
  }

  /** {@return the workers, by rank} */
  public List<WorkerStats> workers() {
    return workers;
  }

  /** {@return a table for people, whose format may change} */
  @Override
  public String toString() {
    StringBuilder table = new StringBuilder();
    table.append(
        String.format(
            ROW, "", "", "", "steals:", "", "", "", "past", "busy", "searching", "parked"));
    table.append(
        String.format(
            ROW,
            "worker",
            "tasks",
            "migrations",
            "core",
            "cache",
            "node",
            "remote",
            "patience",
            "ms",
            "ms",
            "ms"));
    for (WorkerStats each : workers) {
      table.append(
          String.format(
              ROW,
              each.rank(),
              each.tasks(),
              each.migrations(),
              each.stealsInCore(),
              each.stealsInCache(),
              each.stealsInNode(),
              each.stealsAcrossNodes(),
              each.stealsPastPatience(),
              millis(each.busyTime()),
              millis(each.searchingTime()),
              millis(each.parkedTime())));
    }
    return table.toString();
  }

  private static String millis(Duration time) {
    return String.format(Locale.ROOT, "%.1f", time.toNanos() / 1e6);
  }
}
