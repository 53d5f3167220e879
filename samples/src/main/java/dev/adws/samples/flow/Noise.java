package dev.adws.samples.flow;

import java.util.SplittableRandom;

/** Pseudo-random numbers that any task can compute for any index. */
public final class Noise {
  private Noise() {}

  /** Returns 64 bits that depend only on {@code index}. */
  public static long bits(long index) {
    return new SplittableRandom(index).nextLong();
  }

  /** Returns a number from 0 up to 1 that depends only on the two indices. */
  public static double unit(int row, int column) {
    return (bits(((long) row << 32) + column) >>> 11) * 0x1p-53;
  }
}
