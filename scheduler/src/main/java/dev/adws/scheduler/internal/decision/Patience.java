package dev.adws.scheduler.internal.decision;

/**
 * How long a thief leaves alone work that is not its to take. The time runs from the first refusal,
 * not from when the thief fell idle, so that a serial phase between two passes does not use it up.
 *
 * @param stepNanos the wait before each widening of the steal range
 */
public record Patience(long stepNanos) {
  /** After this many steps a thief takes anything, search roots included. */
  public static final int LAST_STEP = 4;

  /** The patience of {@code Policy.adws()}. */
  public static final Patience DEFAULT = new Patience(25_000);

  int stepsAfter(long waitedNanos) {
    return (int) Math.min(LAST_STEP, waitedNanos / stepNanos);
  }
}
