package dev.adws.scheduler.internal.engine;

import dev.adws.scheduler.internal.decision.Helping;
import dev.adws.scheduler.internal.decision.Machine;
import dev.adws.scheduler.internal.decision.Probe;
import dev.adws.scheduler.internal.decision.Share;
import dev.adws.scheduler.internal.sync.Failures;
import dev.adws.scheduler.internal.sync.Lifecycle;
import dev.adws.scheduler.internal.sync.StackGuard;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A running set of workers, as seen from any thread. */
public final class Engine {
  final Settings settings;
  final Stations stations;
  final Lifecycle lifecycle;
  final Watchdog watchdog;
  private final Share rootShare;

  /** Makes the probe of each new root while a trace is on; else null. */
  private final AtomicReference<Supplier<Probe>> tracer = new AtomicReference<>();

  private Engine(Settings settings) {
    this.settings = settings;
    this.stations = new Stations(settings.machine(), settings.strategy());
    this.rootShare =
        settings.strategy().rootShare(machine(), settings.clock(), stations.parking::endNap);
    this.lifecycle = new Lifecycle(stations::areEmpty, this::wakeAll);
    this.watchdog = new Watchdog(this);
  }

  /** Starts the workers. If one cannot be started, those before it end. */
  public static Engine start(Settings settings) {
    Failures.rehearse();
    StackGuard.ensureRoom();
    if (settings.placement().pins()) {
      SharedPools.sizeNow();
    }
    Engine engine = new Engine(settings);
    try {
      IntStream.range(0, engine.workers())
          .mapToObj(rank -> WorkerLoop.create(engine, engine.stations.get(rank)))
          .toList() // Every station has its thread before any worker looks at it.
          .forEach(engine::startThread);
      engine.watchdog.start();
    } catch (RuntimeException | Error failure) {
      engine.lifecycle.close();
      throw failure;
    }
    return engine;
  }

  /** Starts a worker thread inside the lifecycle, unless the engine has terminated. */
  void startThread(Thread thread) {
    if (lifecycle.enterIfAlive()) {
      try {
        thread.start();
      } catch (RuntimeException | Error failure) {
        lifecycle.leave();
        throw failure;
      }
    }
  }

  /** The number of ranks. */
  public int workers() {
    return stations.count();
  }

  /** Whether a task that is queued on one worker can be run by another. */
  public boolean isStealing() {
    return stations.stealing;
  }

  /** The share of a new root under this engine's policy. */
  public Share rootShare() {
    return traced(rootShare.fresh());
  }

  /** Returns a root's share, which the trace now watches if one is on. */
  public Share traced(Share root) {
    Supplier<Probe> probes = tracer.get();
    return probes == null ? root : root.tracedBy(probes.get());
  }

  /** Replaces the source of roots' probes, if it is {@code expected}. Null stands for none. */
  public boolean swapTracer(Supplier<Probe> expected, Supplier<Probe> next) {
    return tracer.compareAndSet(expected, next);
  }

  /** What a rank's threads have done so far, with the times of its regular one. */
  public Counters countersOf(int rank) {
    Station home = stations.get(rank);
    Counters sum = new Counters();
    synchronized (home.ofEndedStandIns) {
      sum.addCounts(home.ofEndedStandIns, 0);
      for (Station each = home; each != null; each = each.nextStandIn) {
        sum.addCounts(each.counters, each.thread.tasksRun);
      }
    }
    sum.copyTimes(home.counters);
    return sum;
  }

  /** What the workers share. */
  public Machine machine() {
    return settings.machine();
  }

  /** How much a Java join may help. */
  public Helping helping() {
    return settings.helping();
  }

  /** The calling thread if it is one of this engine's workers, or null. */
  public Worker currentWorker() {
    return Thread.currentThread() instanceof Worker worker && worker.engine == this ? worker : null;
  }

  /**
   * Whether a task that has yet to start should go to its owner {@code rank}. If the owner has
   * other things to do and the policy lets it, the task had better start elsewhere than wait.
   */
  public boolean isWorthSendingTo(int rank) {
    Station owner = stations.get(rank);
    Status status = owner.status;
    return !settings.strategy().stealsTasks()
        || ((!status.busy || status.finishing) && !status.absent && owner.inbox.isEmpty());
  }

  /** Makes every worker leave the Java API's fast path once. */
  public void alertWorkers() {
    for (int rank = 0; rank < workers(); rank++) {
      for (Station each = stations.get(rank); each != null; each = each.nextStandIn) {
        each.thread.alert();
      }
    }
  }

  /** Queues an ordinary job. Returns false if the engine is closed. */
  public boolean execute(Runnable job) {
    StackGuard.ensureRoom();
    Worker worker = currentWorker();
    if (worker != null) {
      boolean open = !lifecycle.isClosed();
      if (open) {
        worker.enqueueJob(job);
      }
      return open;
    }
    if (!lifecycle.enterIfOpen()) {
      return false;
    }
    try {
      stations.postFromOutside(job);
    } finally {
      lifecycle.leave();
    }
    return true;
  }

  /** Sends work to a rank from a thread that is not a worker. Returns false if closed. */
  public boolean send(int rank, Work work, boolean searchRoot) {
    StackGuard.ensureRoom();
    if (!lifecycle.enterIfOpen()) {
      return false;
    }
    try {
      work.wantsTurn = true;
      stations.post(rank, work, searchRoot);
      stations.get(rank).raiseAttention();
      stations.announceMail(rank);
    } finally {
      lifecycle.leave();
    }
    return true;
  }

  /**
   * Refuses new work. Unless the caller is one of the workers, also waits until the accepted work
   * has finished and every thread has ended.
   */
  public void close() {
    lifecycle.close();
    if (currentWorker() != null) {
      return;
    }
    for (int rank = 0; rank < workers(); rank++) {
      Threads.joinUninterruptibly(stations.get(rank).thread);
    }
    watchdog.awaitEnd();
  }

  private void wakeAll() {
    for (int rank = 0; rank < workers(); rank++) {
      stations.parking.wake(rank);
    }
    watchdog.stop();
  }

  /** Each worker's state, queues and steal range. It takes no lock, so it is not a snapshot. */
  public String dump() {
    return StateDump.of(this);
  }
}
