package dev.adws.scheduler.internal.engine;

import dev.adws.scheduler.internal.sync.CacheLinePadding;
import dev.adws.scheduler.internal.sync.JoinCounter;
import dev.adws.scheduler.internal.sync.Parking;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * What a worker does when it has nothing: it spins, yields and then parks, stealing between times.
 * The parking protocol is on the page of the {@code sync} package. Only that worker may call it.
 */
final class Idler extends CacheLinePadding {
  /** Each look at a victim costs it a cache miss. */
  private static final long STEAL_INTERVAL_NANOS = 500;

  private static final long SPIN_NANOS = 40_000;
  private static final long AWAKE_NANOS = 100_000;
  private static final long FIRST_NAP_NANOS = 100_000;
  private static final long LONGEST_NAP_NANOS = 10_000_000;

  /** How long a stand-in that is no longer needed, or has nothing to do, stays. */
  private static final long STAND_IN_LINGER_NANOS = 5_000_000;

  private final Engine engine;
  private final Stations stations;
  private final Parking parking;
  private final Station self;
  private final Agenda agenda;
  private final Raider raider;
  private final BooleanSupplier seesWork;
  private final BooleanSupplier hasMailForOthers;
  private final long spinNanos;

  private long idleSince;
  private long nextSteal;

  Idler(Engine engine, Station self, Agenda agenda) {
    this.engine = engine;
    this.stations = engine.stations;
    this.parking = stations.parking;
    this.self = self;
    this.agenda = agenda;
    this.raider = new Raider(stations, self, engine.settings.clock());
    this.seesWork = () -> stations.haveWorkFor(self.rank);
    this.hasMailForOthers = () -> stations.stealing && !self.inbox.isEmpty();
    // A spinner would keep a worker that has work off their shared CPU.
    this.spinNanos = engine.settings.placement().oversubscribed() ? 0 : SPIN_NANOS;
  }

  /** Waits for something to run. Returns null when the thread should end. */
  Runnable awaitAnything() {
    self.status.busy = false;
    agenda.fellIdle();
    Runnable found = self.isStandIn() ? pollAsStandIn() : search();
    self.status.busy = true;
    if (found != null && !self.isStandIn()) {
      parking.foundWork(self.rank, seesWork, hasMailForOthers);
    }
    return found;
  }

  private Runnable search() {
    startWaiting();
    while (true) {
      Runnable found = agenda.hasWork() ? agenda.next() : null;
      if (found != null) {
        return found;
      }
      long now = System.nanoTime();
      found = steal(null, now);
      if (found != null) {
        return found;
      }
      if (!pause(now) && !sleep()) {
        return null;
      }
    }
  }

  /** Returns false if the scheduler has terminated. */
  private boolean sleep() {
    if (parking.prepareToSleep(self.rank, seesWork)) {
      forgetFinishedWork();
      engine.lifecycle.leave();
      parking.sleep(self.rank);
      if (!engine.lifecycle.enterIfAlive()) {
        return false;
      }
      engine.watchdog.rouse();
    }
    idleSince = System.nanoTime();
    return true;
  }

  private void forgetFinishedWork() {
    self.local.clearStolen();
    self.jobs.clearStolen();
    agenda.workOn(null);
  }

  /** A stand-in has no place in the parking protocol. It polls for a while, and then ends. */
  private Runnable pollAsStandIn() {
    long deadline = System.nanoTime() + STAND_IN_LINGER_NANOS;
    while (System.nanoTime() - deadline < 0) {
      Runnable found = agenda.next();
      if (found != null) {
        return found;
      }
      nap(FIRST_NAP_NANOS);
    }
    return null;
  }

  /** Waits for a task that {@code joiner} may run. Returns null when the join is over. */
  Work awaitInJoin(Joiner joiner) {
    startWaiting();
    long nap = FIRST_NAP_NANOS;
    while (!joiner.isOver()) {
      Runnable found = agenda.nextFor(joiner);
      long now = System.nanoTime();
      found = found != null ? found : steal(joiner, now);
      if (found != null) {
        return (Work) found;
      }
      if (!pause(now)) {
        sleepInJoin(joiner, nap);
        nap = Math.min(2 * nap, LONGEST_NAP_NANOS);
      }
    }
    return null;
  }

  private void sleepInJoin(Joiner joiner, long nanos) {
    if (stations.stealing && stations.haveTasks(joiner)) {
      idleSince = System.nanoTime();
    } else if (self.isStandIn()) {
      nap(Math.min(nanos, 10 * FIRST_NAP_NANOS));
    } else {
      self.local.clearStolen();
      parking.sleepInJoin(
          self.rank,
          joiner.root(),
          () -> joiner.isOver() || self.inbox.find(joiner) != null,
          nanos);
    }
  }

  private void startWaiting() {
    idleSince = System.nanoTime();
    nextSteal = agenda.endOfHesitation(idleSince);
  }

  /**
   * Spends the hesitation on waiting for a group's children, if the worker has nothing else to do.
   * That saves the group's suspension and its return by mail.
   */
  void linger(JoinCounter children) {
    if (agenda.hasWork()) {
      return;
    }
    long now = System.nanoTime();
    long spinEnd = now + spinNanos;
    long stealStart = stations.stealing ? agenda.endOfHesitation(now) : spinEnd;
    while (children.hasBacklog(1) && !agenda.hasWork()) {
      now = System.nanoTime();
      if (now - spinEnd >= 0 || now - stealStart >= 0) {
        return;
      }
      Thread.onSpinWait();
    }
  }

  private Runnable steal(Joiner joiner, long now) {
    if (now - nextSteal < 0) {
      return null;
    }
    self.status.markPresent();
    nextSteal = now + STEAL_INTERVAL_NANOS;
    return raider.attempt(joiner);
  }

  /** Spins or yields once. Returns false if it is time to park instead. */
  private boolean pause(long now) {
    long idle = now - idleSince;
    if (idle < spinNanos) {
      Thread.onSpinWait();
    } else if (idle < AWAKE_NANOS) {
      yieldCpu();
    }
    return idle < AWAKE_NANOS;
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on what the yield does.
  private static void yieldCpu() {
    Thread.yield();
  }

  private static void nap(long nanos) {
    Thread.interrupted(); // A set flag would turn the park into a spin.
    LockSupport.parkNanos(nanos);
  }
}
