package dev.adws.scheduler.internal.sync;

/**
 * Makes a {@link StackOverflowError} strike before a protocol starts rather than in the middle,
 * where it would lose a task or a wake-up. Java cannot read the stack pointer, so the guard calls
 * deeper than the scheduler's own code will.
 */
public final class StackGuard {
  /** About 4 KB in compiled frames, more in interpreted ones. */
  private static final int FRAMES = 64;

  /** Never written; keeps the compiler from dropping the descent. */
  @SuppressWarnings("FieldCanBeFinal")
  private static volatile long seed = 1;

  private StackGuard() {}

  /** Returns if there is room for the scheduler's own calls, and overflows the stack if not. */
  public static void ensureRoom() {
    if (descend(FRAMES) == 0) {
      throw new AssertionError("a sum of ones was zero");
    }
  }

  /** The values that live across the call fatten each frame. */
  private static long descend(int frames) {
    long a = seed;
    long b = seed;
    long c = seed;
    long d = seed;
    long e = seed;
    long f = seed;
    return frames == 0 ? a : (((((descend(frames - 1) | a) + b) | c) + d) | e) + f;
  }
}
