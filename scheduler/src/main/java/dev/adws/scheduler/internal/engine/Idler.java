package dev.adws.scheduler.internal.engine;

import static dev.adws.scheduler.internal.decision.Patience.AWAKE_NANOS;
import static dev.adws.scheduler.internal.decision.Patience.STEAL_INTERVAL_NANOS;

import dev.adws.scheduler.internal.engine.Counters.Phase;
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

  /**
   * Between these limits a worker spins for twice as long as it has just worked. A yield can hand a
   * whole time slice to another process, which would stall a run of short passes. But after a very
   * short job, it is likely the job's caller that needs the CPU.
   */
  private static final long MIN_SPIN_NANOS = 1_000;

  private static final long MAX_SPIN_NANOS = 40_000;

  /** A short job after a sleep this long is probably a timer's, and no more work will follow. */
  private static final long LONG_SLEEP_NANOS = 2_000_000;

  private static final long AWAKE_AFTER_TIMER_NANOS = 5_000;

  /**
   * Dataflow tasks this short cost more to steal than to run, and a thief at their producer's heels
   * slows that down too. So after such tasks it lets the producer get ahead.
   */
  private static final long TRIVIAL_TASK_NANOS = 1_000;

  private static final long HEAD_START_NANOS = 20_000;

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
  private final Runnable sleeping;
  private final boolean maySpin;

  /** The latest reading of the clock; while the worker is busy, about when it became so. */
  private long now = System.nanoTime();

  private boolean sleptLong;
  private long tasksBefore;
  private long spinEnd;
  private long parkAt;
  private long nextSteal = now;

  Idler(Engine engine, Station self, Agenda agenda) {
    this.engine = engine;
    this.stations = engine.stations;
    this.parking = stations.parking;
    this.self = self;
    this.agenda = agenda;
    this.raider = new Raider(stations, self, engine.settings);
    this.sleeping = () -> parking.sleep(self.rank);
    this.seesWork = () -> stations.haveWorkFor(self.rank);
    this.hasMailForOthers = () -> stations.stealing && !self.inbox.isEmpty();
    // A spinner would keep a worker that has work off their shared CPU.
    this.maySpin = !engine.settings.placement().oversubscribed();
  }

  /** Waits for something to run. Returns null when the thread should end. */
  Runnable awaitAnything() {
    self.status.busy = false;
    agenda.restartSlice();
    Runnable found = self.isStandIn() ? pollAsStandIn() : search();
    self.status.busy = true;
    self.counters.enter(Phase.BUSY, now);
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
      found = steal(null);
      if (found != null) {
        return found;
      }
      if (self.nextStandIn != null
          || (raider.sawChatter() && !(stations.stealing && stations.haveTasks(Filters.ANY)))) {
        doze();
      } else if (!pause() && !sleep()) {
        return null;
      }
    }
  }

  /**
   * Stays out of the way of coroutines that keep resuming each other on one worker. Looking on
   * would cost them cache misses, and a real sleep a system call at their next dispatch. A worker
   * also dozes while its stand-in is at work, since there may be tasks in sight that it must leave
   * alone.
   */
  private void doze() {
    parked(
        () ->
            parking.nap(
                self.rank, null, () -> self.inbox.find(self::serves) != null, FIRST_NAP_NANOS));
    stayAwake();
  }

  /** Returns false if the scheduler has terminated. */
  private boolean sleep() {
    if (parking.prepareToSleep(self.rank, seesWork)) {
      forgetFinishedWork();
      long before = now;
      engine.lifecycle.leave();
      parked(sleeping);
      if (!engine.lifecycle.enterIfAlive()) {
        return false;
      }
      engine.watchdog.rouse();
      sleptLong = now - before > LONG_SLEEP_NANOS;
    }
    stayAwake();
    return true;
  }

  /** Counts the time of {@code wait}. It runs whatever else fails, as the protocol requires. */
  private void parked(Runnable wait) {
    self.counters.enter(Phase.PARKED, now);
    Runnable event = null;
    try {
      event = FlightEvents.areOn() ? FlightEvents.Park.start(self.rank) : null;
    } catch (VirtualMachineError noRoom) {
      // Only the event is lost.
    }
    wait.run();
    now = System.nanoTime();
    self.counters.enter(Phase.SEARCHING, now);
    if (event != null) {
      event.run();
    }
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
    try {
      return searchInJoin(joiner);
    } finally {
      self.counters.enter(Phase.BUSY, now);
    }
  }

  private Work searchInJoin(Joiner joiner) {
    long nap = FIRST_NAP_NANOS;
    while (!joiner.isOver()) {
      Runnable found = agenda.nextFor(joiner);
      found = found != null ? found : steal(joiner);
      if (found != null) {
        return (Work) found;
      }
      if (!pause()) {
        sleepInJoin(joiner, nap);
        nap = Math.min(2 * nap, LONGEST_NAP_NANOS);
      }
    }
    return null;
  }

  private void sleepInJoin(Joiner joiner, long nanos) {
    if (stations.stealing && stations.haveTasks(joiner)) {
      stayAwake();
    } else if (self.isStandIn()) {
      nap(Math.min(nanos, 10 * FIRST_NAP_NANOS));
    } else {
      self.local.clearStolen();
      BooleanSupplier hasReason = () -> joiner.isOver() || self.inbox.find(joiner) != null;
      parked(() -> parking.nap(self.rank, joiner.root(), hasReason, nanos));
    }
  }

  /**
   * Spends the hesitation on waiting for a group's children, if the worker has nothing else to do.
   * That saves the group's suspension and its return by mail.
   */
  void linger(JoinCounter children) {
    if (agenda.hasWork()) {
      return;
    }
    startWaiting();
    long end = stations.stealing && nextSteal - spinEnd < 0 ? nextSteal : spinEnd;
    while (now - end < 0 && children.hasBacklog(1) && !agenda.hasWork()) {
      Thread.onSpinWait();
      now = System.nanoTime();
    }
    self.counters.enter(Phase.BUSY, now);
  }

  private void startWaiting() {
    long busySince = now;
    now = System.nanoTime();
    self.counters.enter(Phase.SEARCHING, now);
    long worked = now - busySince;
    parkAt = now + (sleptLong && worked < AWAKE_NANOS ? AWAKE_AFTER_TIMER_NANOS : AWAKE_NANOS);
    sleptLong = false;
    spinEnd = maySpin ? now + Math.max(MIN_SPIN_NANOS, Math.min(2 * worked, MAX_SPIN_NANOS)) : now;
    if (agenda.takeHesitation()) {
      nextSteal = now + self.thief.hesitationNanos(worked);
    }
    long tasks = self.thread.tasksRun - tasksBefore;
    tasksBefore += tasks;
    if (self.borrowedThief != null && worked < tasks * TRIVIAL_TASK_NANOS) {
      nextSteal = now + HEAD_START_NANOS;
    }
  }

  private Runnable steal(Joiner joiner) {
    now = System.nanoTime();
    if (now - nextSteal < 0) {
      return null;
    }
    self.status.markPresent();
    Runnable found = raider.attempt(joiner, now);
    nextSteal = found == null ? now + STEAL_INTERVAL_NANOS : now;
    return found;
  }

  /** Spins or yields once. Returns false if it is time to park instead. */
  private boolean pause() {
    if (now - parkAt >= 0) {
      return false;
    }
    if (now - spinEnd < 0) {
      Thread.onSpinWait();
    } else {
      yieldCpu();
    }
    return true;
  }

  private void stayAwake() {
    now = System.nanoTime();
    parkAt = now + AWAKE_NANOS;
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
