package dev.adws.scheduler.internal.sync;

import static dev.adws.scheduler.internal.sync.Sleeper.ASLEEP;
import static dev.adws.scheduler.internal.sync.Sleeper.AWAKE;
import static dev.adws.scheduler.internal.sync.Sleeper.NAPPING;
import static dev.adws.scheduler.internal.sync.Sleeper.SCOUTING;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;

/**
 * Puts workers to sleep and wakes them. The protocol, and why it holds, is on the package's page.
 */
public final class Parking {
  /** How far from its own rank a worker looks at each sleeper. */
  private static final int NEARBY = 16;

  private final Sleeper[] sleepers;

  /** A bit for each rank, which its worker sets before it is asleep and clears afterwards. */
  private final AtomicLongArray maybeAsleep;

  private final AtomicInteger asleep = new AtomicInteger();
  private final AtomicInteger napping = new AtomicInteger();
  private final AtomicBoolean scoutIsOut = new AtomicBoolean();

  /** Parking for {@code workers} workers, all awake. */
  public Parking(int workers) {
    sleepers = new Sleeper[workers];
    maybeAsleep = new AtomicLongArray(workers > NEARBY ? (workers - 1) / Long.SIZE + 1 : 0);
    for (int rank = 0; rank < workers; rank++) {
      sleepers[rank] = new Sleeper();
    }
  }

  /**
   * Steps S1 to S4. If this returns true, the worker must call {@link #sleep} next.
   *
   * @param seesWork looks at every queue
   */
  public boolean prepareToSleep(int rank, BooleanSupplier seesWork) {
    Sleeper self = sleepers[rank];
    self.thread = Thread.currentThread();
    flag(rank, true);
    asleep.incrementAndGet();
    if (self.state.getAndSet(ASLEEP) == SCOUTING) {
      scoutIsOut.set(false);
      self.gaveBackToken = true;
    }
    boolean maySleep = false;
    try {
      maySleep = !seesWork.getAsBoolean();
    } finally {
      if (!maySleep && self.state.compareAndSet(ASLEEP, AWAKE)) {
        asleep.decrementAndGet();
      }
    }
    if (!maySleep) {
      flag(rank, false);
    }
    self.gaveBackToken &= !maySleep;
    return maySleep;
  }

  /** Step S5: returns when someone has woken the worker. Clears its interrupt flag. */
  public void sleep(int rank) {
    while (sleepers[rank].state.get() == ASLEEP) {
      Thread.interrupted(); // A set flag would turn the park into a spin.
      LockSupport.park(this);
    }
    flag(rank, false);
  }

  private void flag(int rank, boolean on) {
    if (maybeAsleep.length() > 0
        && (maybeAsleep.get(rank / Long.SIZE) >>> rank & 1) != (on ? 1 : 0)) {
      maybeAsleep.getAndAdd(rank / Long.SIZE, on ? 1L << rank : -(1L << rank));
    }
  }

  /**
   * Parks a worker for at most {@code nanos}, unless it has a reason not to. A scout keeps its
   * token.
   *
   * @param root the root that the worker is in a join of, or null
   */
  public void nap(int rank, Object root, BooleanSupplier hasReason, long nanos) {
    Sleeper self = sleepers[rank];
    int awake = self.state.get();
    self.thread = Thread.currentThread();
    self.root = root;
    napping.incrementAndGet();
    self.state.set(NAPPING);
    try {
      if (!hasReason.getAsBoolean()) {
        Thread.interrupted();
        LockSupport.parkNanos(this, nanos);
      }
    } finally {
      self.state.set(awake);
      napping.decrementAndGet();
      self.root = null;
    }
  }

  /**
   * Steps F1 and F2, and the addressee's half of case 4, for an idle worker that has found work and
   * marked itself busy.
   *
   * @param seesWork looks at every queue
   * @param hasMailForOthers whether the worker has mail left that others could take
   */
  public void foundWork(int rank, BooleanSupplier seesWork, BooleanSupplier hasMailForOthers) {
    Sleeper self = sleepers[rank];
    boolean scouted = self.gaveBackToken;
    if (scouted) {
      self.gaveBackToken = false;
    }
    if (self.state.get() == SCOUTING) {
      self.state.set(AWAKE);
      scoutIsOut.set(false);
      scouted = true;
    }
    if (hasSleepers() && (scouted ? seesWork : hasMailForOthers).getAsBoolean()) {
      callScout(rank);
    }
  }

  /** Step P2 for mail, and the sender's half of case 4. */
  public void announceMail(int rank, IntPredicate needsThief) {
    if (!wake(rank) && hasSleepers() && needsThief.test(rank)) {
      callScout(rank);
    }
  }

  /** Wakes one worker, if it is parked. Returns whether it was idle, and so can run anything. */
  public boolean wake(int rank) {
    Sleeper sleeper = sleepers[rank];
    int state = sleeper.state.get();
    if (state == NAPPING) {
      endNap(rank);
    } else if (state == ASLEEP) {
      return rouse(sleeper, AWAKE);
    }
    return false;
  }

  /** Wakes one worker, if it is napping. */
  public void endNap(int rank) {
    Sleeper sleeper = sleepers[rank];
    if (sleeper.state.get() == NAPPING && sleeper.state.compareAndSet(NAPPING, AWAKE)) {
      LockSupport.unpark(sleeper.thread);
    }
  }

  /** Whether any idle worker is asleep. */
  public boolean hasSleepers() {
    return asleep.get() > 0;
  }

  /** Step P2: wakes a sleeper, if possible near {@code rank}, unless a scout is out already. */
  public void callScout(int rank) {
    if (hasSleepers() && !scoutIsOut.get()) {
      sendScout(rank);
    }
  }

  private void sendScout(int rank) {
    for (int found = sleeperFor(rank); found >= 0; found = sleeperFor(rank)) {
      if (!scoutIsOut.compareAndSet(false, true) || rouse(sleepers[found], SCOUTING)) {
        return;
      }
      scoutIsOut.set(false);
    }
  }

  private int sleeperFor(int rank) {
    int found = nearest(rank, ASLEEP, null);
    for (int i = 0; found < 0 && i < maybeAsleep.length(); i++) {
      int word = (rank / Long.SIZE + i) % maybeAsleep.length();
      for (long bits = maybeAsleep.get(word); found < 0 && bits != 0; bits &= bits - 1) {
        int other = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        found = matches(other, ASLEEP, null) ? other : -1;
      }
    }
    return found;
  }

  /** Wakes a napping joiner of {@code root} nearby. Those further away wake by themselves. */
  public void callHelper(int rank, Object root) {
    int found = napping.get() > 0 ? nearest(rank, NAPPING, root) : -1;
    if (found >= 0) {
      endNap(found);
    }
  }

  private boolean rouse(Sleeper sleeper, int newState) {
    if (!sleeper.state.compareAndSet(ASLEEP, newState)) {
      return false;
    }
    asleep.decrementAndGet();
    LockSupport.unpark(sleeper.thread);
    return true;
  }

  private int nearest(int rank, int state, Object root) {
    for (int distance = 0; distance < Math.min(NEARBY, sleepers.length); distance++) {
      if (matches(rank + distance, state, root)) {
        return rank + distance;
      }
      if (distance > 0 && matches(rank - distance, state, root)) {
        return rank - distance;
      }
    }
    return -1;
  }

  private boolean matches(int rank, int state, Object root) {
    return rank >= 0
        && rank < sleepers.length
        && sleepers[rank].state.get() == state
        && (root == null || sleepers[rank].root == root);
  }

  /** Whether the worker is parked, idle or in a join. */
  public boolean isParked(int rank) {
    return sleepers[rank].state.get() >= ASLEEP;
  }
}
