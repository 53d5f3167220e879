package dev.adws.topology;

/** A description of a machine cannot be read. The message names the source, place and cause. */
public final class TopologyException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  TopologyException(String message) {
    super(message);
  }

  TopologyException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Runs a step of a reader, and puts {@code place} before whatever the model refuses. */
  static void at(String place, Runnable step) {
    try {
      step.run();
    } catch (IllegalArgumentException | IllegalStateException refusal) {
      throw new TopologyException(place + ": " + refusal.getMessage(), refusal);
    }
  }

  /** A user's text, short enough for a message. */
  static String quote(String text) {
    return "'" + (text.length() > 60 ? text.substring(0, 57) + "..." : text) + "'";
  }
}
