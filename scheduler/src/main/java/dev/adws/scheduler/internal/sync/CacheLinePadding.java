package dev.adws.scheduler.internal.sync;

/** Keeps a subclass's fields off the cache line of whatever lies before it in the heap. */
@SuppressWarnings("unused")
public abstract class CacheLinePadding {
  private int gapAfterHeader;
  private long p0, p1, p2, p3, p4, p5;

  /** For subclasses. */
  protected CacheLinePadding() {}
}
