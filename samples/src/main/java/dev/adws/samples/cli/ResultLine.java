package dev.adws.samples.cli;

import java.util.Locale;
import java.util.StringJoiner;

/** The one line of {@code key=value} pairs that a sample prints, in the order they were added. */
public final class ResultLine {
  private final StringJoiner pairs = new StringJoiner(" ");

  /** Adds a pair. Neither part may contain a space. */
  public ResultLine add(String key, Object value) {
    pairs.add(key + "=" + value);
    return this;
  }

  /** Adds a small number, such as an error, with two digits. */
  public ResultLine addRounded(String key, double value) {
    return add(key, String.format(Locale.ROOT, "%.1e", value));
  }

  @Override
  public String toString() {
    return pairs.toString();
  }
}
