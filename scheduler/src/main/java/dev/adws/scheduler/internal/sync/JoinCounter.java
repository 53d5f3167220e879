package dev.adws.scheduler.internal.sync;

import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * Tells the last of a group's body and detached children that it is the last.
 *
 * <p>The body counts its children privately, and adds the sum to the shared balance when it ends.
 * Each child subtracts one. So the balance is negative until the body has ended, and a child may
 * end even before the body has counted it.
 */
public class JoinCounter {
  private static final AtomicLongFieldUpdater<JoinCounter> BALANCE =
      AtomicLongFieldUpdater.newUpdater(JoinCounter.class, "balance");

  private long detached;
  private volatile long balance;

  /** A counter with no children. */
  public JoinCounter() {}

  /** Counts a child that calls, or has called, {@link #childEnded}. Body only. */
  public final void childDetached() {
    detached++;
  }

  /** Whether at least {@code limit} children are unfinished. Body only, before it ends. */
  public final boolean hasBacklog(int limit) {
    return detached >= limit && detached + balance >= limit;
  }

  /** Returns whether this child was the last. */
  public final boolean childEnded() {
    return BALANCE.decrementAndGet(this) == 0;
  }

  /** Returns whether the body was the last. Called once. */
  public final boolean bodyEnded() {
    return detached + balance == 0 || BALANCE.addAndGet(this, detached) == 0;
  }

  /** Whether all children have ended. Meaningful after {@link #bodyEnded} has returned false. */
  public final boolean isSettled() {
    return balance == 0;
  }
}
