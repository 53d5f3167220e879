package dev.adws.scheduler.internal.engine;

import dev.adws.scheduler.internal.decision.Division;
import dev.adws.scheduler.internal.decision.Framing;
import dev.adws.scheduler.internal.decision.Probe;
import dev.adws.scheduler.internal.decision.Share;
import dev.adws.scheduler.internal.decision.Strategy;
import dev.adws.scheduler.internal.decision.Thief;
import dev.adws.scheduler.internal.sync.CancelScope;
import dev.adws.scheduler.internal.sync.FullHeap;
import dev.adws.scheduler.internal.sync.JoinCounter;
import dev.adws.scheduler.internal.sync.Mailbox;
import dev.adws.scheduler.internal.sync.SlowPath;
import dev.adws.scheduler.internal.sync.WorkDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A worker thread, as the Java API and the coroutine layer use it. Unless it says otherwise, a
 * method may be called only by the thread itself.
 */
public abstract class Worker extends Thread {
  /**
   * Deep enough for a tree of thousands of levels, with helping on top. Only reserved, not used.
   */
  private static final long STACK_BYTES = 8L << 20;

  /** With this many entries queued, tiny tasks are called in place. More only costs pushes. */
  private static final int STOCK = 1;

  /** How many groups and tasks are open on this thread's stack; 0 in an ordinary job. */
  public int depth;

  /** The depth of the innermost Java group that has a join on this stack, or 0. */
  public int joinDepth;

  /** The innermost Java group on the stack that queues tasks, or whose task is running; or null. */
  public CancelScope scope;

  /** The share from which the next Java group is opened; null when {@link #scope} is. */
  public Share share;

  /**
   * Sums up all that the Java API's fast path would have to check: the share is tiny, the queue is
   * stocked, the scope is not cancelled and the thread not interrupted. Whoever may have changed
   * one of these clears it afterwards, and {@link #calmDown} sets it before it looks at them.
   */
  public volatile boolean calm;

  /** The Java root that the running job has opened, which an interrupt cancels; or null. */
  public volatile CancelScope interruptible;

  /** How many queued Java tasks are running on this stack. */
  public int taskLevel;

  /** How many of those are not children of the join that runs them. */
  public int helpLevel;

  /** Asks the next dispatch on this thread to run its block at once. */
  public boolean dispatchInPlace;

  /** How many tasks have started on this thread. Others may read it, a little late. */
  public long tasksRun;

  /** The rest of what this thread has done. */
  public final Counters counters;

  /** Times the code that is being watched. */
  public final Meter meter;

  final Engine engine;
  final Station station;
  final Agenda agenda;
  final Idler idler;
  final Pin pin;

  private final Stations stations;
  private final int stock;
  private final Thief[] freeThieves = new Thief[2];

  /** The deque that was pushed to last. */
  private WorkDeque<Work> deque;

  /** The entries of a stack that is unwinding to the loop, innermost first. */
  private final List<Work> unwound = new ArrayList<>();

  private final Supplier<Void> cancellationCheck = this::checkScope;

  Worker(Engine engine, Station station, String name) {
    super(null, null, name, STACK_BYTES, false);
    this.engine = engine;
    this.stations = engine.stations;
    this.station = station;
    this.counters = station.counters;
    this.meter = new Meter(station.rank);
    this.agenda = new Agenda(stations, station);
    this.idler = new Idler(engine, station, agenda);
    this.pin = new Pin(engine.settings.placement(), station.rank);
    this.stock = stations.stealing ? STOCK : 0;
    this.deque = station.local.level(0);
  }

  /** The calling thread if it is a worker of any scheduler, or null. */
  public static Worker current() {
    return Thread.currentThread() instanceof Worker worker ? worker : null;
  }

  /** This worker's place on the number line. Any thread may ask. */
  public final int rank() {
    return station.rank;
  }

  /** The engine that this thread works for. Any thread may ask. */
  public final Engine engine() {
    return engine;
  }

  /** Whether thieves have enough to take, so that a tiny task need not be queued. */
  public final boolean isStocked() {
    return deque.size() >= stock;
  }

  /** For a tiny group that is about to spawn: sets {@link #calm} if it holds, and returns it. */
  public final boolean calmDown() {
    if (!isStocked()) {
      return false;
    }
    calm = true;
    boolean holds = false;
    try {
      holds = isStocked() && scope.cancellation() == null && !isInterrupted();
    } finally {
      if (!holds) {
        calm = false;
      }
    }
    return holds;
  }

  /** Sets {@link #scope} and {@link #share}. Under G1, even a store that changes nothing fences. */
  public final void moveTo(CancelScope newScope, Share newShare) {
    if (scope != newScope) {
      scope = newScope;
    }
    if (share != newShare) {
      share = newShare;
    }
  }

  /** Throws the reason if {@link #scope} is cancelled. */
  public final void throwIfCancelled() {
    SlowPath.call(cancellationCheck);
  }

  private Void checkScope() {
    if (scope != null) {
      scope.throwIfCancelled();
    }
    return null;
  }

  /** Clears {@link #calm}. Any thread may call it. */
  public final void alert() {
    if (calm) {
      calm = false;
    }
  }

  @Override
  public final void interrupt() {
    CancelScope root = interruptible;
    if (root != null && Thread.currentThread() != this) {
      root.markCancelled(new Interruption());
    }
    super.interrupt();
    alert();
  }

  /** Whether {@link #shouldYield} is worth asking. */
  public final boolean needsAttention() {
    return station.attention;
  }

  /** Whether the running tree should unwind, so that the loop can run something else. */
  public final boolean shouldYield() {
    return agenda.shouldYield();
  }

  /** Notes that the running job has started the tree {@code root}. */
  public final void workOn(Object root) {
    agenda.workOn(root);
  }

  /** Whether the local queue is that of the tree {@code root}. */
  public final boolean isWorkingOn(Object root) {
    return agenda.root() == root;
  }

  /** Notes that a Java tree, or with null none, has frames on this stack. */
  public final void holdFor(Object root) {
    if (station.status.heldBy != root) {
      station.status.heldBy = root;
    }
  }

  /** Opens a group of a task that runs on this worker. {@code framing} is mostly null. */
  public final Division open(Share task, double work, Framing framing) {
    Division division =
        framing == null ? task.open(work) : framing.open(task, work, engine.machine(), rank());
    meter.switchTo(division.probe());
    if (task.isRoot() && FlightEvents.areOn()) {
      division.onRelease(FlightEvents.Root.start(rank()));
    }
    if (division.scope() != task.scope()) {
      agenda.served(division.scope());
      if (task.scope() == null) {
        pin.tighten(); // A job may make passes for hours, and never return to the loop.
      }
    }
    return division;
  }

  /** Ends a group whose task goes on on this worker. */
  public final void close(Division division) {
    meter.switchTo(division.task().probe());
    division.close();
  }

  /** Runs an entry that has come from a queue, with nothing of another below it on the stack. */
  public final void runEntry(Work work) {
    meter.switchTo(work.holdsWorker() ? null : work.share.probe());
    work.run();
  }

  /** Adds to the local queue, and wakes a worker that could steal the entry. */
  public final void push(Work work) {
    WorkDeque<Work> target = station.local.dequeFor(work);
    if (target != deque) {
      deque = target;
    }
    target.push(work);
    if (stations.stealing) {
      stations.parking.callScout(station.rank);
      if (target.size() == 1) {
        stations.parking.callHelper(station.rank, work.root);
      }
    }
  }

  /** As {@link #push}, for an entry that would be lost if the queue could not grow. */
  public final void pushSurely(Work work) {
    while (true) {
      try {
        push(work);
        return;
      } catch (OutOfMemoryError full) {
        FullHeap.await();
      }
    }
  }

  /** Undoes the last push, unless the entry has been stolen or has others on top of it. */
  public final boolean takeBack(Work work) {
    WorkDeque<Work> source = station.local.dequeFor(work);
    return source.peekNewest() == work && source.pop() != null;
  }

  /** Delivers a task, not yet started, to the owner of its share. */
  public final void migrate(Work work, Share taskShare) {
    send(taskShare.owner(), work, taskShare.isSearchRoot());
    counters.migrations += taskShare.owner() == rank() ? 0 : 1;
    if (taskShare.isDistributed()) {
      // More workers are waiting for this one, so the addressee should not finish its own first.
      stations.get(taskShare.owner()).raiseAttention();
    }
  }

  /** Adds to a worker's urgent mail, or to its migration queue. */
  public final void send(int rank, Work work, boolean searchRoot) {
    stations.post(rank, work, searchRoot);
    stations.announceMail(rank);
  }

  /** The length of a worker's migration queue. */
  public final int mailAt(int rank) {
    return stations.get(rank).inbox.migrated.size();
  }

  /** Moves the wanted entries of the migration queue to the local queue, oldest first. */
  public final void collect(Predicate<Work> wanted) {
    Mailbox<Work> mail = station.inbox.migrated;
    try {
      for (Work work = mail.take(wanted); work != null; work = mail.take(wanted)) {
        pushSurely(work);
      }
    } catch (OutOfMemoryError full) {
      // They run from where they are.
    }
  }

  /** The reverse of {@link #collect}, for the wanted entries on top of the local queue. */
  public final void setAside(Predicate<Work> wanted) {
    agenda.setAside(wanted);
  }

  /** Steals without regard to steal ranges, until this worker is given other work. */
  public final void stealFreely(boolean nearFirst) {
    int kind = nearFirst ? 1 : 0;
    try {
      if (freeThieves[kind] == null) {
        freeThieves[kind] = Strategy.freeThief(nearFirst, rank(), engine.machine(), rank());
      }
    } catch (OutOfMemoryError full) {
      // The policy's thief will do.
    }
    if (station.borrowedThief != freeThieves[kind]) {
      station.borrowedThief = freeThieves[kind];
    }
  }

  /** Sends suspended work to a worker, where even its own tree will make way for it. */
  public final void resume(int rank, Work work) {
    stations.resume(rank, work);
  }

  /** Moves a search root from this worker's mail, if it is still there, to the next worker's. */
  public final void passOn(Work searchRoot) {
    if (station.inbox.searchRoots.remove(searchRoot)) {
      send(station.rank + 1, searchRoot, true);
    }
  }

  /** Queues an ordinary job behind this worker's others. */
  public final void enqueueJob(Runnable job) {
    if (station.isStandIn()) {
      stations.postFromOutside(job);
      return;
    }
    station.jobs.push(job);
    station.raiseAttention();
    stations.parking.callScout(station.rank);
  }

  /** Starts or continues an unwinding: {@code work} runs after those given before it. */
  public final void unwind(Work work) {
    unwound.add(work);
  }

  /** Whether every frame should suspend, and give its continuation to {@link #unwind}. */
  public final boolean isUnwinding() {
    return !unwound.isEmpty();
  }

  /** Ends an unwinding, if there is one, by queueing its entries. */
  public final void finishUnwinding() {
    for (int last = unwound.size() - 1; last >= 0; last--) {
      pushSurely(unwound.remove(last));
    }
  }

  /** The next task that {@code joiner} should run, waiting if need be; null when it is over. */
  public final Work nextInJoin(Joiner joiner) {
    if (joiner.isOver()) {
      return null;
    }
    Work work = agenda.nextFor(joiner);
    if (work != null) {
      return work;
    }
    Probe watching = meter.switchTo(null);
    try {
      return idler.awaitInJoin(joiner);
    } finally {
      meter.switchTo(watching);
    }
  }

  /** Waits a moment for a group's children to end, if there is nothing else to do. */
  public final void linger(JoinCounter children) {
    if (unwound.isEmpty()) {
      Probe watching = meter.switchTo(null);
      idler.linger(children);
      meter.switchTo(watching);
    }
  }

  /** Wakes this worker if it is parked in a join. Any thread may call it. */
  public final void wakeFromJoin() {
    stations.parking.endNap(station.rank);
  }

  /** Tells submitters that this worker is as good as idle: its job is about to return. */
  public final void aboutToFinishJob() {
    station.status.heldBy = null;
    station.status.finishing = true;
  }

  /** Keeps one task's interrupt from the next. */
  public final void clearInterrupt() {
    if (isInterrupted()) {
      Thread.interrupted();
    }
  }
}
