package dev.adws.scheduler.internal.join;

import dev.adws.scheduler.internal.decision.Division;
import dev.adws.scheduler.internal.decision.Framing;
import dev.adws.scheduler.internal.decision.Helping;
import dev.adws.scheduler.internal.decision.Probe;
import dev.adws.scheduler.internal.decision.Share;
import dev.adws.scheduler.internal.decision.StealRange;
import dev.adws.scheduler.internal.engine.Engine;
import dev.adws.scheduler.internal.engine.Interruption;
import dev.adws.scheduler.internal.engine.Joiner;
import dev.adws.scheduler.internal.engine.Work;
import dev.adws.scheduler.internal.engine.Worker;
import dev.adws.scheduler.internal.flow.ReadyTask;
import dev.adws.scheduler.internal.sync.CancelScope;
import dev.adws.scheduler.internal.sync.Failures;
import dev.adws.scheduler.internal.sync.JoinCounter;
import dev.adws.scheduler.internal.sync.SlowPath;
import dev.adws.scheduler.internal.sync.StackGuard;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * A Java group whose children may run elsewhere. It is the worker's {@link Worker#scope} from when
 * it is made until {@link #close}. Only the body's thread may call it, unless a method says
 * otherwise.
 */
final class Join extends CancelScope implements Joiner {
  /** The code of a task. */
  interface Child {
    void compute(Worker worker);
  }

  /** The backlog limit of a tiny group. */
  private static final int TINY_BACKLOG = 256;

  /** The count of unrelated tasks that the children bring to whoever runs them. */
  private final int inheritedHelpLevel;

  private final Worker worker;
  private final int taskLevel;
  private final Share outerShare;
  private final int outerJoinDepth;

  /** What the body has left; a {@link #division}, unless the group is tiny. */
  private final Share share;

  private final Division division;
  private final boolean isolated;
  private final JoinCounter children = new JoinCounter();
  private final Failures failures = new Failures();

  /** Made in advance, so that nothing can fail between the body's end and the wait. */
  private final Supplier<Void> closing = this::awaitAndLeave;

  /** A child of this worker's that others have a part of, left in its mail until the body waits. */
  private QueuedTask<?> deferredSearch;

  /** What the body is waiting for; null when it is all children. */
  private volatile QueuedTask<?> awaited;

  private boolean descendantsOnly;

  private Join(Worker worker, Share share, Division division, boolean isolating) {
    this.worker = worker;
    this.taskLevel = worker.taskLevel;
    this.inheritedHelpLevel = worker.engine().helping().inherited() ? worker.helpLevel : 0;
    this.outerShare = worker.share;
    this.outerJoinDepth = worker.joinDepth;
    this.share = share;
    this.division = division;
    this.isolated = isolating || isIsolated(worker);
    if (worker.scope == null) {
      attachAsTop(new JavaTree(worker.engine()));
    } else {
      attachBelow(worker.scope);
    }
  }

  /** Opens a group whose share is to be divided among its children. The framing may be null. */
  static Join divide(Worker worker, double work, Framing framing) {
    Share task = currentShare(worker);
    StackGuard.ensureRoom();
    if (worker.scope instanceof Join outer && outer.share == task) {
      outer.passOnDeferredSearch();
    }
    if (framing != null) {
      boolean mayHelp = worker.scope != null && !isIsolated(worker);
      GateWait.enter(worker, framing, task, mayHelp ? worker.scope.tree() : null);
    }
    Division division = worker.open(task, work, framing);
    // The join of a packed subtree must not start the next one, which would wait for it.
    boolean packed = StealRange.isPacked(division.scope());
    return new Join(worker, division, division, packed).enter(worker.depth + 1);
  }

  private static boolean isIsolated(Worker worker) {
    return worker.scope instanceof Join join && join.isolated;
  }

  /** Gives a tiny group, already open, the state to queue children or record a failure. */
  static Join ofTinyGroup(Worker worker) {
    StackGuard.ensureRoom();
    return new Join(worker, worker.share, null, false).enter(worker.depth);
  }

  /** Opens a scope without children, below which every join runs only its own descendants. */
  static Join isolate(Worker worker) {
    StackGuard.ensureRoom();
    Engine engine = worker.engine();
    // Without thieves, a child's owner may be the very worker that waits for the caller's lock.
    Share share =
        engine.isStealing()
            ? currentShare(worker)
            : Share.freeRoot(engine.workers(), false).watchedBy(worker.meter.current());
    return new Join(worker, share, null, true).enter(worker.depth + 1);
  }

  private static Share currentShare(Worker worker) {
    if (worker.share != null) {
      return worker.share;
    }
    Engine engine = worker.engine();
    if (worker.depth > 0) {
      // Inside a Kotlin task, where the other workers have their own parts of that tree to do.
      return Share.freeRoot(engine.workers(), engine.isStealing())
          .watchedBy(worker.meter.current());
    }
    // Without thieves, roots on different workers could each wait for mail to the other. They
    // cannot if mail only ever goes to higher ranks.
    return engine.isStealing()
        ? engine.rootShare()
        : engine.traced(Share.placedRoot(worker.rank(), engine.machine().line(), false));
  }

  private Join enter(int level) {
    worker.joinDepth = level;
    worker.holdFor(tree());
    worker.alert();
    worker.scope = this;
    worker.share = share;
    if (parent() == null) {
      worker.interruptible = this;
      if (worker.isInterrupted()) {
        markCancelled(new Interruption());
      }
    }
    return this;
  }

  /** Starts a child: in its owner's mail, in the local queue, or at once. */
  <T> QueuedTask<T> spawn(double work, Runnable action, Supplier<? extends T> function) {
    StackGuard.ensureRoom();
    throwIfCancelled();
    Share childShare = division == null ? share : division.split(work);
    QueuedTask<T> child = new QueuedTask<>(this, childShare, division != null, action, function);
    if (runsInPlace()) {
      if (division != null && division.sendsChildren()) {
        childShare.displace();
      }
      runHere(child);
      children.childDetached();
    } else if (division != null && division.sendsChildren() && isMail(childShare)) {
      mail(child, childShare);
    } else {
      worker.push(child);
      children.childDetached();
    }
    return child;
  }

  private boolean runsInPlace() {
    if (division == null) {
      return children.hasBacklog(TINY_BACKLOG) || !worker.engine().isStealing();
    }
    return children.hasBacklog(division.backlogLimit())
        || (!worker.engine().isStealing() && !division.sendsChildren());
  }

  /** A child that others have a part of is urgent, even if it is this worker's. */
  private boolean isMail(Share childShare) {
    return childShare.owner() != worker.rank() || childShare.isDistributed();
  }

  private void mail(QueuedTask<?> child, Share childShare) {
    boolean deferred = childShare.owner() == worker.rank();
    worker.migrate(child, childShare);
    children.childDetached();
    if (deferred && worker.engine().isStealing()) {
      deferredSearch = child;
    }
  }

  /**
   * The body turns to its own share while a search waits in this worker's mail. The next worker has
   * a part of that search, and can carry it on: children go to their owners whoever spawns them.
   */
  private void passOnDeferredSearch() {
    if (deferredSearch != null) {
      worker.passOn(deferredSearch);
      deferredSearch = null;
    }
  }

  /** Runs a child on any worker unless the group is cancelled. Returns its failure, or null. */
  Throwable runChild(Worker runner, Share childShare, Child child) {
    CancelScope scopeBefore = runner.scope;
    Share shareBefore = runner.share;
    int depthBefore = runner.depth;
    int helpLevelBefore = runner.helpLevel;
    runner.helpLevel = Math.max(helpLevelBefore, inheritedHelpLevel);
    Probe probeBefore = runner.meter.switchTo(childShare.probe());
    runner.alert();
    runner.moveTo(this, childShare);
    runner.depth = depthBefore + 1;
    runner.taskLevel++;
    try {
      throwIfCancelled();
      runner.tasksRun++;
      child.compute(runner);
      return null;
    } catch (Throwable failure) {
      fail(failure);
      return failure;
    } finally {
      runner.taskLevel--;
      runner.helpLevel = helpLevelBefore;
      if (runner.meter.switchTo(probeBefore) == probeBefore) {
        runner.meter.flush();
      }
      runner.depth = depthBefore;
      runner.moveTo(scopeBefore, shareBefore);
      runner.alert();
      runner.clearInterrupt();
    }
  }

  private void runHere(Work task) {
    boolean interrupted = Thread.interrupted();
    task.run();
    if (interrupted) {
      worker.interrupt();
    }
  }

  /** Helps until {@code child} has ended. */
  void await(QueuedTask<?> child) {
    if (Thread.currentThread() != worker || worker.taskLevel != taskLevel) {
      throw new IllegalStateException(
          "A running task can be joined only by the body of the group that forked it");
    }
    StackGuard.ensureRoom();
    awaited = child;
    try {
      help();
    } finally {
      awaited = null;
    }
  }

  private void help() {
    if (division != null) {
      division.endSearch();
    }
    deferredSearch = null;
    Helping helping = worker.engine().helping();
    descendantsOnly = worker.helpLevel >= helping.limit() || isIsolated(worker);
    boolean interrupted = Thread.interrupted();
    for (Work task = nextTask(worker, this); task != null; task = nextTask(worker, this)) {
      Join group = groupOf(task);
      int unrelated = group == this || (helping.inherited() && encloses(group)) ? 0 : 1;
      worker.helpLevel += unrelated;
      task.run();
      worker.helpLevel -= unrelated;
    }
    if (interrupted) {
      worker.interrupt();
    }
  }

  /** The next task for a wait in this group, on any worker. */
  Work nextTask(Worker waiter, Joiner wait) {
    while (true) {
      try {
        if (awaited != null && wait == this && waiter.scope != this) {
          // The tasks of a dataflow scope inside this group may lie on top of the awaited one.
          waiter.setAside(ReadyTask.class::isInstance);
        }
        return waiter.nextInJoin(wait);
      } catch (OutOfMemoryError full) {
        fail(full); // The children are still running, so the wait must go on.
      }
    }
  }

  @Override
  public boolean isOver() {
    QueuedTask<?> child = awaited;
    return child != null ? child.isDone() : children.isSettled();
  }

  @Override
  public Object root() {
    return tree();
  }

  @Override
  public boolean test(Work work) {
    Join group = groupOf(work);
    if (group == null || group.tree() != tree()) {
      return false;
    }
    // A dataflow task leaves its successors in the queue, so only a wait that outlasts them helps.
    return work instanceof ReadyTask
        ? awaited == null && encloses(group)
        : !descendantsOnly || encloses(group);
  }

  /** The group of a Java task; null for any other entry. */
  static Join groupOf(Work work) {
    if (work instanceof QueuedTask<?> task) {
      return task.group;
    }
    return work instanceof ReadyTask task && task.flow instanceof JavaFlow flow ? flow.join : null;
  }

  /** Whether {@code group}, which may be null, is this one or lies below it. Any thread may ask. */
  boolean encloses(Join group) {
    CancelScope ancestor = group;
    while (ancestor != null && ancestor != this) {
      ancestor = ancestor.parent();
    }
    return ancestor != null;
  }

  /** Records what the body or a child threw, and cancels the group. Any thread may call it. */
  void fail(Throwable failure) {
    if (failure instanceof CancellationException && cancellation() != null) {
      return; // That is how a cancelled task stops.
    }
    failures.add(failure);
    markCancelled(Failures.cancellationBy(failure));
  }

  void childEnded(QueuedTask<?> child) {
    if (children.childEnded() || awaited == child) {
      worker.wakeFromJoin();
    }
  }

  /** Waits for all children, leaves the group, and throws if it failed or was cancelled. */
  void close() {
    SlowPath.call(closing);
  }

  private Void awaitAndLeave() {
    if (!children.bodyEnded()) {
      worker.depth++; // The tasks that it runs must not take this group's level for their own.
      help();
      worker.depth--;
    }
    worker.alert();
    worker.scope = parent();
    worker.share = outerShare;
    worker.joinDepth = outerJoinDepth;
    if (parent() == null) {
      worker.holdFor(null);
      worker.interruptible = null;
      if (cancellation() instanceof Interruption) {
        worker.interrupt(); // The tasks have cleared the flag, and it is the caller's.
      }
    }
    if (division != null) {
      worker.close(division);
    }
    markEnded();
    Throwable failure = failures.first();
    if (failure != null) {
      throw Failures.<RuntimeException>rethrow(failure);
    }
    throwIfCancelled();
    return null;
  }
}
