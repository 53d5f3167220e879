package dev.adws.bench.table;

import java.util.List;
import java.util.Locale;

/** A positive value and its standard error, which is NaN if it is not known. */
public record Estimate(double value, double error) {
  /**
   * Estimates a time from the iterations of several forks.
   *
   * <p>The iterations of one JVM share its compiled code and memory layout, and so agree better
   * than they should. The error therefore comes from the forks' means, unless there is only one.
   */
  public static Estimate ofForks(List<List<Double>> forks) {
    return forks.size() == 1
        ? meanOf(forks.get(0))
        : meanOf(forks.stream().map(fork -> meanOf(fork).value()).toList());
  }

  private static Estimate meanOf(List<Double> samples) {
    int count = samples.size();
    double mean = samples.stream().mapToDouble(sample -> sample).sum() / count;
    double squares = samples.stream().mapToDouble(sample -> Math.pow(sample - mean, 2)).sum();
    return new Estimate(mean, Math.sqrt(squares / (count - 1) / count));
  }

  /** Returns the same estimate in another unit. */
  public Estimate times(double factor) {
    return new Estimate(value * factor, error * factor);
  }

  /** Returns the ratio to an independent estimate. Their relative errors add in quadrature. */
  public Estimate over(Estimate divisor) {
    double ratio = value / divisor.value;
    return new Estimate(ratio, ratio * Math.hypot(error / value, divisor.error / divisor.value));
  }

  /** Shows at least three digits of the value, and the error to the same decimal place. */
  @Override
  public String toString() {
    int decimals = (int) Math.max(0, 2 - Math.floor(Math.log10(value)));
    String format = "%." + decimals + "f";
    String shownError = Double.isNaN(error) ? "?" : String.format(Locale.ROOT, format, error);
    return String.format(Locale.ROOT, format, value) + " +- " + shownError;
  }
}
