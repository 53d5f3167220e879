package dev.adws.scheduler.internal.join;

import dev.adws.scheduler.internal.decision.Framing;
import dev.adws.scheduler.internal.engine.Worker;
import dev.adws.scheduler.internal.sync.Failures;
import dev.adws.scheduler.internal.sync.SlowPath;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * The steps in the life of a Java group, which is known by its worker and its {@code level}: the
 * worker's depth while the body runs. It has a {@link Join} if that is the worker's join depth.
 */
public final class Groups {
  private Groups() {}

  /**
   * Opens a group, runs its body and ends it, on a worker that may not be calm.
   *
   * @param framing mostly null
   */
  public static <T> T run(Worker worker, double work, Framing framing, Supplier<? extends T> body) {
    if (framing != null || worker.share == null || !worker.share.isTiny()) {
      Join.divide(worker, work, framing);
    }
    return runOpened(worker, body);
  }

  /** Runs {@code body} in a scope below which every join runs only its own descendants. */
  public static <T> T runIsolated(Worker worker, Supplier<? extends T> body) {
    Join.isolate(worker);
    return runOpened(worker, body);
  }

  private static <T> T runOpened(Worker worker, Supplier<? extends T> body) {
    int level = ++worker.depth;
    T result;
    try {
      result = body.get();
    } catch (Throwable failure) {
      throw abort(worker, level, failure);
    }
    end(worker, level);
    return result;
  }

  /** Whether the group's next child can be called in place without further thought. */
  public static boolean isCalm(Worker worker, int level) {
    return worker.calm && worker.joinDepth != level;
  }

  /** Starts a child of the innermost group, unless it returns null: then the caller calls it. */
  public static QueuedTask<?> queue(
      Worker worker, double work, Runnable action, Supplier<?> function) {
    return SlowPath.call(
        () -> {
          if (worker.joinDepth != worker.depth) {
            if (worker.calmDown()) {
              return null;
            }
            Join.ofTinyGroup(worker);
          }
          return ((Join) worker.scope).spawn(work, action, function);
        });
  }

  /** Records what a child that was called in place threw, and returns its outcome. */
  public static FailedTask childFailed(Worker worker, int level, Throwable failure) {
    worker.depth = level;
    if (!(failure instanceof CancellationException && worker.scope.cancellation() != null)) {
      Join.ofTinyGroup(worker).fail(failure);
    }
    return new FailedTask(failure);
  }

  /** Waits for the children of a group whose body has returned, and throws if it has failed. */
  public static void end(Worker worker, int level) {
    worker.depth = level - 1;
    if (worker.joinDepth == level) {
      ((Join) worker.scope).close();
    } else if (!worker.calm) {
      worker.throwIfCancelled();
    }
  }

  /** Waits for the children of a group whose body has thrown, and throws its first failure. */
  public static RuntimeException abort(Worker worker, int level, Throwable failure) {
    worker.depth = level - 1;
    if (worker.joinDepth == level) {
      Join join = (Join) worker.scope;
      try {
        join.fail(failure);
      } finally {
        join.close();
      }
    }
    throw Failures.<RuntimeException>rethrow(failure);
  }
}
