package dev.adws.scheduler.internal.join;

import dev.adws.scheduler.internal.decision.Share;
import dev.adws.scheduler.internal.engine.Work;
import dev.adws.scheduler.internal.engine.Worker;
import dev.adws.scheduler.internal.sync.Failures;
import java.util.function.Supplier;

/** A child of a {@link Join}, and its outcome. */
public final class QueuedTask<T> extends Work implements Supplier<T>, Join.Child {
  final Join group;
  private final boolean ownsShare;

  /** One of these two is the task's code, until it has run. */
  private Runnable action;

  private Supplier<? extends T> function;

  private T result;
  private Throwable failure;

  /** Publishes the outcome. Written before the group's {@code awaited} is read. */
  private volatile boolean done;

  QueuedTask(
      Join group, Share share, boolean ownsShare, Runnable action, Supplier<? extends T> function) {
    super(share, group.tree());
    this.group = group;
    this.ownsShare = ownsShare;
    this.action = action;
    this.function = function;
  }

  @Override
  protected boolean holdsWorker() {
    return true;
  }

  @Override
  public void run() {
    try {
      failure = group.runChild((Worker) Thread.currentThread(), share, this);
    } catch (VirtualMachineError noRoom) {
      failure = noRoom;
      group.fail(noRoom);
    } finally {
      end();
    }
  }

  @Override
  public void compute(Worker worker) {
    if (action != null) {
      action.run();
    } else {
      result = function.get();
    }
  }

  private void end() {
    action = null;
    function = null;
    if (ownsShare) {
      share.taskEnded();
    }
    done = true;
    group.childEnded(this);
  }

  boolean isDone() {
    return done;
  }

  /** Helps until the task has ended, and returns its result or throws what it threw. */
  @Override
  public T get() {
    if (!done) {
      group.await(this);
    }
    if (failure != null) {
      throw Failures.<RuntimeException>rethrow(failure);
    }
    return result;
  }
}
