package dev.adws.scheduler.internal.join;

import dev.adws.scheduler.internal.decision.Share;
import dev.adws.scheduler.internal.engine.Engine;
import dev.adws.scheduler.internal.engine.Interruption;
import dev.adws.scheduler.internal.engine.SchedulerWait;
import dev.adws.scheduler.internal.engine.Work;
import dev.adws.scheduler.internal.engine.Worker;
import dev.adws.scheduler.internal.sync.CancelScope;
import dev.adws.scheduler.internal.sync.Failures;
import dev.adws.scheduler.internal.sync.TaskTree;
import java.util.concurrent.CancellationException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** A root that a thread outside the scheduler has handed in, and waits for. */
public final class Submission<T> extends Work implements SchedulerWait {
  /** A short root ends sooner than a parked caller could be woken. */
  private static final long AWAKE_NANOS = 30_000;

  private final Thread caller = Thread.currentThread();
  private final RootScope scope;
  private final Supplier<? extends T> function;
  private final AtomicBoolean claimed = new AtomicBoolean();

  private T result;
  private Throwable failure;
  private volatile boolean done;

  private Submission(TaskTree tree, Share share, Supplier<? extends T> function) {
    super(share, tree);
    this.scope = new RootScope(tree);
    this.function = function;
  }

  /** Runs {@code function} on a worker of {@code engine}, which the calling thread is not. */
  public static <T> T call(Engine engine, Supplier<? extends T> function) {
    if (Thread.currentThread().isInterrupted()) {
      throw new Interruption();
    }
    Share share = engine.rootShare();
    Submission<T> root = new Submission<>(new JavaTree(engine), share, function);
    boolean toOwner = share.isPlaced() && engine.isWorthSendingTo(share.owner());
    if (!(toOwner ? engine.send(share.owner(), root, true) : engine.execute(root))) {
      throw new RejectedExecutionException("The scheduler is closed");
    }
    return root.await();
  }

  /** A root keeps its range wherever it runs, since it may go on to make many passes. */
  @Override
  protected void stolen() {}

  @Override
  public void run() {
    if (!claimed.compareAndSet(false, true)) {
      return;
    }
    Worker worker = (Worker) Thread.currentThread();
    worker.scope = scope;
    worker.share = share;
    try {
      result = function.get();
    } catch (Throwable thrown) {
      failure = thrown;
    }
    worker.alert();
    worker.scope = null;
    worker.share = null;
    worker.aboutToFinishJob();
    done = true;
    LockSupport.unpark(caller);
  }

  private T await() {
    waitAwake();
    boolean interrupted = false;
    while (!done) {
      LockSupport.park(this);
      if (Thread.interrupted() && !interrupted) {
        interrupted = true;
        cancel();
      }
    }
    if (interrupted) {
      caller.interrupt();
    }
    if (failure != null) {
      throw Failures.<RuntimeException>rethrow(failure);
    }
    return result;
  }

  @SuppressWarnings("ThreadPriorityCheck") // The worker may need the caller's CPU.
  private void waitAwake() {
    long start = System.nanoTime();
    while (!done && System.nanoTime() - start < AWAKE_NANOS) {
      Thread.yield();
    }
  }

  private void cancel() {
    CancellationException reason = new Interruption();
    scope.markCancelled(reason);
    if (claimed.compareAndSet(false, true)) {
      failure = reason;
      done = true;
    }
  }

  private static final class RootScope extends CancelScope {
    RootScope(TaskTree tree) {
      attachAsTop(tree);
    }
  }
}
