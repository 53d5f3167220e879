package dev.adws.bench.simulate.memory;

import java.util.Locale;

/** How data gets its home node. */
public enum Homes {
  /** The node of the worker that uses it first. */
  FIRST_TOUCH,
  /** Any node that has workers, at random. */
  INTERLEAVED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
