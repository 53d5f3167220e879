package dev.adws.scheduler.internal.engine;

import dev.adws.scheduler.internal.decision.Machine;
import dev.adws.scheduler.internal.sync.CacheLinePadding;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What one worker thread has done. Only that thread writes, without fences, so a reader may see the
 * counts a little late.
 */
@SuppressWarnings("EnumOrdinal") // The arrays are private, and a map would box.
public final class Counters extends CacheLinePadding {
  /** What a worker spends its time on. */
  public enum Phase {
    BUSY,
    SEARCHING,
    PARKED
  }

  /** Tasks that this worker has sent to their owners, or to their data. */
  public long migrations;

  /** Filled in only in a sum. The running count is a field of the worker, for the fast path. */
  public long tasks;

  /** Steals that the policy allowed only because the thief had waited. */
  public long impatientSteals;

  private final long[] steals = new long[Machine.Distance.values().length];
  private final long[] nanos = new long[Phase.values().length];
  private Phase phase = Phase.SEARCHING;
  private long since = System.nanoTime();

  /** Odd while the three fields above change. */
  private final AtomicInteger changes = new AtomicInteger();

  Counters() {}

  void stole(Machine.Distance distance, boolean impatiently) {
    steals[distance.ordinal()]++;
    impatientSteals += impatiently ? 1 : 0;
  }

  /** With null, stops the clock for good. */
  void enter(Phase next, long now) {
    int count = changes.getPlain();
    changes.setOpaque(count + 1);
    VarHandle.storeStoreFence(); // The odd count comes before the fields.
    nanos[phase.ordinal()] += now - since;
    phase = next;
    since = now;
    changes.setRelease(count + 2);
  }

  /** Adds another thread's counts, but not its times. */
  void addCounts(Counters other, long tasksRun) {
    tasks += other.tasks + tasksRun;
    migrations += other.migrations;
    impatientSteals += other.impatientSteals;
    Arrays.setAll(steals, i -> steals[i] + other.steals[i]);
  }

  /** Takes over a running thread's times, up to now. Gives up on being exact rather than wait. */
  void copyTimes(Counters other) {
    for (int tries = 0; tries < 100; tries++) {
      int before = other.changes.getAcquire();
      System.arraycopy(other.nanos, 0, nanos, 0, nanos.length);
      Phase current = other.phase;
      if (current != null) {
        nanos[current.ordinal()] += Math.max(0, System.nanoTime() - other.since);
      }
      VarHandle.loadLoadFence(); // The fields come before the second look at the count.
      if (before % 2 == 0 && other.changes.get() == before) {
        return;
      }
    }
  }

  /** The steals from victims at this distance. */
  public long steals(Machine.Distance distance) {
    return steals[distance.ordinal()];
  }

  /** The time in a phase. */
  public long nanos(Phase of) {
    return nanos[of.ordinal()];
  }
}
