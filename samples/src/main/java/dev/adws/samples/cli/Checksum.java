package dev.adws.samples.cli;

import java.util.Arrays;

/** Sixteen hex digits that depend on every bit of a sequence: FNV-1a, a value at a time. */
public final class Checksum {
  private long hash = 0xcbf29ce484222325L;

  /** Returns the checksum of an array. */
  public static String of(double[] values) {
    return new Checksum().add(values).toString();
  }

  /** Returns the checksum of a matrix, row by row. */
  public static String of(double[][] rows) {
    Checksum checksum = new Checksum();
    Arrays.stream(rows).forEach(checksum::add);
    return checksum.toString();
  }

  /** Adds a value. */
  public Checksum add(long value) {
    hash = (hash ^ value) * 0x100000001b3L;
    hash ^= hash >>> 32; // Or a value's high bits would never reach the low digits.
    return this;
  }

  /** Adds the bits of each value. */
  public Checksum add(double[] values) {
    for (double value : values) {
      add(Double.doubleToLongBits(value));
    }
    return this;
  }

  @Override
  public String toString() {
    return String.format("%016x", hash);
  }
}
