package dev.adws.samples.cli;

/** Refuses a problem that the heap cannot hold, before anything is allocated. */
public final class Heap {
  private static final long MEGABYTE = 1 << 20;

  /** The collector and the rest of the program need room too. */
  private static final double HEADROOM = 1.1;

  private Heap() {}

  /**
   * Checks that {@code bytes} fit.
   *
   * @param what the problem, such as "a 100 x 100 plate"
   * @throws CommandException if they do not
   */
  public static void require(long bytes, String what) {
    long needed = (long) Math.ceil(bytes * HEADROOM / MEGABYTE);
    if (needed > limit()) {
      throw new CommandException(what + " needs about " + needed + " MB; " + advice());
    }
  }

  static String exhausted(OutOfMemoryError error) {
    return "out of memory (" + error.getMessage() + "); " + advice();
  }

  private static String advice() {
    return "the heap is limited to " + limit() + " MB, which -Xmx in ADWS_JAVA_OPTS raises";
  }

  private static long limit() {
    return Runtime.getRuntime().maxMemory() / MEGABYTE;
  }
}
