package dev.adws.scheduler.internal.learn;

import java.util.Arrays;

/**
 * A damped estimate from noisy measurements. The median of the latest few ignores a pass in which a
 * worker was descheduled, and the estimate moves halfway to it. Both steps keep the order of two
 * series, so cuts that are estimated one by one never cross.
 */
final class Estimate {
  private static final int WINDOW = 5;
  private static final double GAIN = 0.5;

  private final double[] latest = new double[WINDOW];
  private int next;
  private int count;
  private double value;

  void add(double measured) {
    latest[next] = measured;
    next = (next + 1) % WINDOW;
    count = Math.min(count + 1, WINDOW);
    double[] sorted = Arrays.copyOf(latest, count);
    Arrays.sort(sorted);
    double median = (sorted[count / 2] + sorted[(count - 1) / 2]) / 2;
    value = count == 1 ? median : value + GAIN * (median - value);
  }

  double value() {
    return value;
  }
}
