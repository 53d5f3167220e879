package dev.adws.scheduler.internal.engine;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * A thread that looks for work that has been waiting for a whole tick. It raises the attention of
 * the workers that could run it, and starts a stand-in for a worker that cannot pay attention. It
 * sleeps while all workers do.
 *
 * <p>A worker is <em>held</em> when a Java tree has frames on its stack, or when it is parked in a
 * wait that may need this very scheduler. Any other long or blocking job gets no stand-in, so that
 * the number of workers still limits how many jobs run at once.
 */
final class Watchdog {
  private static final long TICK_NANOS = 10_000_000;
  private static final int MAX_STAND_INS = 256;

  /** What a thread inside {@code runBlocking} parks on. */
  private static final String RUN_BLOCKING = "kotlinx.coroutines.BlockingCoroutine";

  private final Engine engine;
  private final Stations stations;
  private final Thread thread;
  private volatile boolean asleep;

  /** For each rank, what was first in line at the last tick. */
  private final Object[] firstInLine;

  /** For each station that was held at the last tick, its count of jobs. */
  private final IdentityHashMap<Station, Integer> heldInJob = new IdentityHashMap<>();

  private int standIns;

  Watchdog(Engine engine) {
    this.engine = engine;
    this.stations = engine.stations;
    this.firstInLine = new Object[stations.count()];
    this.thread = new Thread(null, this::run, "adws-watchdog", 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
  }

  void start() {
    thread.start();
  }

  /** Called by a worker that has woken, after it has entered the lifecycle. */
  void rouse() {
    if (asleep) {
      asleep = false;
      LockSupport.unpark(thread);
    }
  }

  /** Called when the engine has terminated. */
  void stop() {
    LockSupport.unpark(thread);
  }

  void awaitEnd() {
    Threads.joinUninterruptibly(thread);
  }

  private void run() {
    engine.settings.placement().unpinCurrentThread();
    while (!engine.lifecycle.isTerminated()) {
      Thread.interrupted(); // A set flag would turn the parks into a spin.
      LockSupport.parkNanos(this, TICK_NANOS);
      try {
        tick();
      } catch (OutOfMemoryError noHeapOrThread) {
        heldInJob.clear(); // Start afresh at the next tick.
      }
      sleepWhileQuiet();
    }
    for (int rank = 0; rank < stations.count(); rank++) {
      for (Station left = stations.get(rank).nextStandIn; left != null; left = left.nextStandIn) {
        Threads.joinUninterruptibly(left.thread);
      }
    }
  }

  private void sleepWhileQuiet() {
    if (standIns > 0 || !engine.lifecycle.isQuiet()) {
      return;
    }
    Arrays.fill(firstInLine, null);
    asleep = true; // A worker enters and reads this; we write this and look who has entered.
    while (asleep && engine.lifecycle.isQuiet() && !engine.lifecycle.isTerminated()) {
      Thread.interrupted();
      LockSupport.park(this);
    }
    asleep = false;
  }

  private void tick() {
    Object outsideJob = stations.outside.peek();
    boolean outsideServed = false;
    for (int rank = 0; rank < stations.count(); rank++) {
      Station home = stations.get(rank);
      dropEndedStandIns(home);
      boolean held = wasHeldAllTick(home);
      Object own = firstWaiting(home);
      Object waiting = own != null ? own : outsideJob;
      boolean starving = waiting != null && waiting == firstInLine[rank];
      firstInLine[rank] = waiting;
      for (Station each = home; waiting != null && each != null; each = each.nextStandIn) {
        each.raiseAttention();
      }
      // A blocked worker may be waiting for the very job that starves, so for it there is no limit.
      boolean affordable = standIns < MAX_STAND_INS || isBlocked(home);
      if (held && starving && affordable && (own != null || !outsideServed)) {
        outsideServed |= own == null;
        startStandIn(home);
      }
    }
  }

  private static Object firstWaiting(Station home) {
    Work mail = home.inbox.find(work -> !home.isRankHeldBy(work.root));
    return mail != null ? mail : home.jobs.peekOldest();
  }

  /** Whether every thread of the rank is held, in the same job as at the last tick. */
  private boolean wasHeldAllTick(Station home) {
    boolean all = true;
    for (Station each = home; each != null; each = each.nextStandIn) {
      int job = each.status.jobsStarted;
      boolean held = isHeld(each);
      Integer before = held ? heldInJob.put(each, job) : heldInJob.remove(each);
      all &= held && before != null && before == job;
    }
    return all;
  }

  private static boolean isHeld(Station station) {
    return station.status.heldBy != null || isBlocked(station);
  }

  private static boolean isBlocked(Station station) {
    Object blocker = LockSupport.getBlocker(station.thread);
    return blocker instanceof SchedulerWait
        || (blocker != null && blocker.getClass().getName().equals(RUN_BLOCKING));
  }

  /** Whether all the other threads of a stand-in's rank are still held. Any thread may ask. */
  static boolean isNeeded(Station standIn) {
    for (Station each = standIn.home; each != null; each = each.nextStandIn) {
      if (each != standIn && !isHeld(each) && each.thread.isAlive()) {
        return false;
      }
    }
    return true;
  }

  private void startStandIn(Station home) {
    Station standIn =
        new Station(
            home, engine.settings.strategy().newThief(home.rank, engine.machine(), home.rank));
    Thread standInThread = WorkerLoop.create(engine, standIn);
    standIn.nextStandIn = home.nextStandIn;
    home.nextStandIn = standIn; // Before it runs, so that no sleeper overlooks what it pushes.
    standIns++;
    engine.startThread(standInThread);
  }

  private void dropEndedStandIns(Station home) {
    Station before = home;
    for (Station each = home.nextStandIn; each != null; each = each.nextStandIn) {
      if (each.thread.isAlive()) {
        before = each;
      } else {
        synchronized (home.ofEndedStandIns) {
          home.ofEndedStandIns.addCounts(each.counters, each.thread.tasksRun);
          before.nextStandIn = each.nextStandIn;
        }
        heldInJob.remove(each);
        standIns--;
      }
    }
  }
}
