package dev.adws.scheduler.internal.engine;

/** The life of a worker thread: take the next job, run it, and clean up after it. */
final class WorkerLoop extends Worker {
  /** Keeps the fields that a worker writes at every spawn off its neighbour's cache line. */
  @SuppressWarnings("unused")
  private long q0, q1, q2, q3, q4, q5, q6, q7;

  private WorkerLoop(Engine engine, Station station, String name) {
    super(engine, station, name);
  }

  /** The thread for {@code station}, not yet started. */
  static WorkerLoop create(Engine engine, Station station) {
    Settings settings = engine.settings;
    String name = settings.threadName() + "-" + station.rank;
    WorkerLoop worker =
        new WorkerLoop(engine, station, station.isStandIn() ? name + "-stand-in" : name);
    worker.setDaemon(true);
    worker.setContextClassLoader(settings.classLoader());
    station.thread = worker;
    return worker;
  }

  @Override
  public void run() {
    if (station.isStandIn()) {
      engine.settings.placement().unpinCurrentThread(); // The rank's own CPU is taken.
    } else {
      pin.fasten();
    }
    boolean alive = true;
    while (alive) {
      try {
        alive = runNext();
      } catch (Throwable failure) {
        report(failure);
      }
    }
    counters.enter(null, System.nanoTime());
    if (station.isStandIn()) {
      engine.lifecycle.leave();
    }
  }

  /** A method of its own, so that no variable keeps a finished job alive while the worker idles. */
  private boolean runNext() {
    if (station.isStandIn() && station.local.size() == 0 && !Watchdog.isNeeded(station)) {
      return false;
    }
    Runnable job = station.status.busy ? agenda.next() : null; // A new worker starts idle.
    if (job == null) {
      job = idler.awaitAnything();
    }
    if (job == null) {
      return false;
    }
    if (job instanceof Work work && !claim(work)) {
      return true;
    }
    Status status = station.status;
    status.jobsStarted++;
    if (status.finishing) {
      status.finishing = false;
    }
    status.markPresent();
    clearInterrupt();
    try {
      if (job instanceof Work work) {
        runEntry(work);
      } else {
        job.run();
      }
    } finally {
      cleanUp();
    }
    return true;
  }

  /** Each thread of a rank says what it holds before it looks at the others, so one backs off. */
  private boolean claim(Work work) {
    if (work.holdsWorker()) {
      holdFor(work.root);
      if (!station.serves(work)) {
        holdFor(null);
        send(station.rank, work, false);
        return false;
      }
    }
    agenda.workOn(work.root);
    return true;
  }

  private void cleanUp() {
    depth = 0;
    meter.switchTo(null);
    finishUnwinding();
    holdFor(null);
    pin.tighten();
    if (getContextClassLoader() != engine.settings.classLoader()) {
      setContextClassLoader(engine.settings.classLoader());
    }
  }

  private void report(Throwable failure) {
    try {
      getUncaughtExceptionHandler().uncaughtException(this, failure);
    } catch (Throwable handlerFailure) {
      // As for a dying thread, there is nobody left to tell.
    }
  }
}
