package dev.adws.scheduler.internal.decision;

/** The other workers' queues, as a thief sees them. */
public interface Victims<T> {
  /** Takes the oldest task of worker {@code victim} that {@code permit} allows, or returns null. */
  T steal(int victim, Permit permit);
}
