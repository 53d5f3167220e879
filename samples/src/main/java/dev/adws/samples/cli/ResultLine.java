package dev.adws.samples.cli;

import java.util.StringJoiner;

/** The one line of {@code key=value} pairs that a sample prints, in the order they were added. */
public final class ResultLine {
  private final StringJoiner pairs = new StringJoiner(" ");

  /** Adds a pair. Neither part may contain a space. */
  public ResultLine add(String key, Object value) {
    pairs.add(key + "=" + value);
    return this;
  }

  @Override
  public String toString() {
    return pairs.toString();
  }
}
