package dev.adws.scheduler;

import dev.adws.scheduler.internal.decision.Hints;
import dev.adws.scheduler.internal.engine.Worker;
import dev.adws.scheduler.internal.join.Join;
import dev.adws.scheduler.internal.join.QueuedTask;
import dev.adws.scheduler.internal.sync.Failures;
import dev.adws.scheduler.internal.sync.SlowPath;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A set of tasks that end together.
 *
 * <pre>{@code
 * static long fib(int n) {
 *   if (n < 2) return n;
 *   return TaskGroup.call(3, g -> {
 *     Task<Long> a = g.fork(2, () -> fib(n - 1));
 *     return fib(n - 2) + a.join();
 *   });
 * }
 * }</pre>
 *
 * <h2>Hints</h2>
 *
 * <p>The group's workers are divided among its tasks in proportion to their {@code work}, and the
 * body keeps what it does not hand out. Only ratios matter, and a hint never changes a result. Zero
 * is fine, and a task whose hint overshoots the total takes what is left. A task takes half of what
 * is left if its hint or the group's is missing.
 *
 * <h2>Structure and failure</h2>
 *
 * <ul>
 *   <li>Every task runs exactly once, or not at all if the group failed or was cancelled first.
 *   <li>When the group returns or throws, none of its tasks is running, and their writes are
 *       visible.
 *   <li>The group throws the first failure of its body or tasks, as it was thrown, with the others
 *       {@linkplain Throwable#getSuppressed() suppressed} in it. Errors count too.
 *   <li>A failure cancels the group and the groups inside it, but not those around it. Running code
 *       gets a {@link CancellationException} from its next spawn, join or {@link #ensureActive()}.
 *   <li>Only the group's own body may spawn into it, and not from inside a nested group.
 * </ul>
 *
 * <h2>Waiting</h2>
 *
 * <p>A task may be called in place, inside {@code spawn}. So <b>tasks of one group must not wait
 * for each other</b>, nor for the body. A join runs other tasks of the same root while it waits;
 * code that holds a lock around a group should use {@link #isolated(Runnable)}.
 */
public final class TaskGroup {
  private static final int ENDED = -1;

  private final Worker worker;

  /** The worker's depth while the body, and nothing inside it, is running; or {@link #ENDED}. */
  private int depth;

  /** Null while the group is tiny and has only called children in place, and all have returned. */
  private Join join;

  /**
   * Whether the group was opened on a calm worker and has yet to spawn. That child is called in
   * place without asking again, so the JIT compiler can see that neither it nor the group escapes.
   */
  private boolean fresh;

  private TaskGroup(Worker worker, Join join, boolean fresh) {
    this.worker = worker;
    this.join = join;
    this.fresh = fresh;
    this.depth = ++worker.depth;
  }

  /**
   * Runs {@code body} in a new group, and returns when it and all its tasks have ended. On a thread
   * that is not a worker, the group runs on {@link Scheduler#shared()}.
   *
   * @param work the total of the tasks' hints and the body's own work
   * @param body spawns the tasks
   * @throws IllegalArgumentException if {@code work} is negative, infinite or NaN
   * @throws CancellationException if the group has been cancelled
   */
  public static void run(double work, Consumer<? super TaskGroup> body) {
    runGroup(Hints.checked(work), body);
  }

  /** As {@link #run(double, Consumer)}. */
  public static void run(long work, Consumer<? super TaskGroup> body) {
    runGroup(Hints.checked(work), body);
  }

  /** As {@link #run(double, Consumer)}. */
  public static void run(int work, Consumer<? super TaskGroup> body) {
    runGroup(Hints.checked(work), body);
  }

  /** As {@link #run(double, Consumer)}, without a hint. */
  public static void run(Consumer<? super TaskGroup> body) {
    runGroup(Hints.NONE, body);
  }

  /**
   * As {@link #run(double, Consumer)}, with a result.
   *
   * @param <T> the type of the result
   * @param work the total of the tasks' hints and the body's own work
   * @param body spawns the tasks
   * @return what {@code body} returned
   * @throws IllegalArgumentException if {@code work} is negative, infinite or NaN
   * @throws CancellationException if the group has been cancelled
   */
  public static <T> T call(double work, Function<? super TaskGroup, ? extends T> body) {
    return callGroup(Hints.checked(work), body);
  }

  /** As {@link #call(double, Function)}. */
  public static <T> T call(long work, Function<? super TaskGroup, ? extends T> body) {
    return callGroup(Hints.checked(work), body);
  }

  /** As {@link #call(double, Function)}. */
  public static <T> T call(int work, Function<? super TaskGroup, ? extends T> body) {
    return callGroup(Hints.checked(work), body);
  }

  /** As {@link #call(double, Function)}, without a hint. */
  public static <T> T call(Function<? super TaskGroup, ? extends T> body) {
    return callGroup(Hints.NONE, body);
  }

  /**
   * Starts a task, which may run before this returns or at any time until the group ends.
   *
   * @param work the task's part of the group's total
   * @param task the code to run
   * @throws IllegalArgumentException if {@code work} is negative, infinite or NaN
   * @throws CancellationException if the group has been cancelled
   * @throws IllegalStateException if the group has ended, or the caller is not its body
   */
  public void spawn(double work, Runnable task) {
    start(Hints.checked(work), task);
  }

  /** As {@link #spawn(double, Runnable)}. */
  public void spawn(long work, Runnable task) {
    start(Hints.checked(work), task);
  }

  /** As {@link #spawn(double, Runnable)}. */
  public void spawn(int work, Runnable task) {
    start(Hints.checked(work), task);
  }

  /** As {@link #spawn(double, Runnable)}, without a hint. */
  public void spawn(Runnable task) {
    start(Hints.NONE, task);
  }

  /**
   * As {@link #spawn(double, Runnable)}, with a result.
   *
   * @param <T> the type of the result
   * @param work the task's part of the group's total
   * @param task the code to run
   * @return the handle through which to get the result
   * @throws IllegalArgumentException if {@code work} is negative, infinite or NaN
   * @throws CancellationException if the group has been cancelled
   * @throws IllegalStateException if the group has ended, or the caller is not its body
   */
  public <T> Task<T> fork(double work, Supplier<? extends T> task) {
    return startWithResult(Hints.checked(work), task);
  }

  /** As {@link #fork(double, Supplier)}. */
  public <T> Task<T> fork(long work, Supplier<? extends T> task) {
    return startWithResult(Hints.checked(work), task);
  }

  /** As {@link #fork(double, Supplier)}. */
  public <T> Task<T> fork(int work, Supplier<? extends T> task) {
    return startWithResult(Hints.checked(work), task);
  }

  /** As {@link #fork(double, Supplier)}, without a hint. */
  public <T> Task<T> fork(Supplier<? extends T> task) {
    return startWithResult(Hints.NONE, task);
  }

  /**
   * Runs {@code body} so that a join in any group inside it helps only with that group's own
   * descendants. Without this a join may start an outer task, which would deadlock on a lock that
   * the caller holds, or walk into it if the lock is reentrant.
   *
   * @param <T> the type of the result
   * @param body code that opens groups
   * @return what {@code body} returned
   */
  public static <T> T isolated(Supplier<? extends T> body) {
    if (!(Thread.currentThread() instanceof Worker worker)) {
      return Scheduler.shared().call(() -> isolated(body));
    }
    Join scope = Join.isolate(worker);
    T result = null;
    try {
      result = body.get();
    } catch (Throwable failure) {
      scope.fail(failure);
    } finally {
      scope.close();
    }
    return result;
  }

  /** As {@link #isolated(Supplier)}, without a result. */
  public static void isolated(Runnable body) {
    isolated(
        () -> {
          body.run();
          return null;
        });
  }

  /**
   * Lets a long leaf stop early. It costs a few loads, and does nothing outside a scheduler.
   *
   * @throws CancellationException if the calling task's group has been cancelled
   */
  public static void ensureActive() {
    if (Thread.currentThread() instanceof Worker worker && !worker.calm) {
      worker.throwIfCancelled();
    }
  }

  // The JIT compiler does not inline a call that has never run, and would have to allocate the
  // group
  // for it. So the handlers below touch the group's fields but do not call its methods.

  private static void runGroup(double work, Consumer<? super TaskGroup> body) {
    if (!(Thread.currentThread() instanceof Worker worker && worker.calm)) {
      SlowPath.call(() -> callSlowly(work, withoutResult(body)));
      return;
    }
    TaskGroup group = new TaskGroup(worker, null, true);
    try {
      body.accept(group);
    } catch (Throwable failure) {
      throw abort(group.join, failure);
    } finally {
      worker.depth = group.depth - 1;
      group.depth = ENDED;
    }
    finish(worker, group.join);
  }

  private static Function<TaskGroup, Void> withoutResult(Consumer<? super TaskGroup> body) {
    return group -> {
      body.accept(group);
      return null;
    };
  }

  private static <T> T callGroup(double work, Function<? super TaskGroup, ? extends T> body) {
    if (!(Thread.currentThread() instanceof Worker worker && worker.calm)) {
      return SlowPath.call(() -> callSlowly(work, body));
    }
    TaskGroup group = new TaskGroup(worker, null, true);
    T result;
    try {
      result = body.apply(group);
    } catch (Throwable failure) {
      throw abort(group.join, failure);
    } finally {
      worker.depth = group.depth - 1;
      group.depth = ENDED;
    }
    finish(worker, group.join);
    return result;
  }

  private static <T> T callSlowly(double work, Function<? super TaskGroup, ? extends T> body) {
    if (!(Thread.currentThread() instanceof Worker worker)) {
      return Scheduler.shared().call(() -> callSlowly(work, body));
    }
    boolean tiny = worker.share != null && worker.share.isTiny();
    TaskGroup group = new TaskGroup(worker, tiny ? null : Join.divide(worker, work), false);
    T result;
    try {
      result = body.apply(group);
    } catch (Throwable failure) {
      throw abort(group.join, failure);
    } finally {
      worker.depth = group.depth - 1;
      group.depth = ENDED;
    }
    finish(worker, group.join);
    return result;
  }

  private static void finish(Worker worker, Join join) {
    if (join != null) {
      join.close();
    } else if (!worker.calm) {
      worker.throwIfCancelled();
    }
  }

  private static RuntimeException abort(Join join, Throwable failure) {
    if (join != null) {
      try {
        join.fail(failure);
      } finally {
        join.close();
      }
    }
    throw Failures.<RuntimeException>rethrow(failure);
  }

  private void start(double work, Runnable task) {
    int level = checkedDepth(task);
    if (!isSurelyInPlace() && queue(work, task, null) != null) {
      return;
    }
    Worker self = worker;
    self.depth = level + 1;
    try {
      task.run();
    } catch (Throwable failure) {
      self.depth = level;
      join = Join.afterFailure(self, failure);
    }
    self.depth = level;
    self.clearInterrupt();
  }

  private <T> Task<T> startWithResult(double work, Supplier<? extends T> task) {
    int level = checkedDepth(task);
    Object outcome = isSurelyInPlace() ? null : queue(work, null, task);
    if (outcome == null) {
      Worker self = worker;
      self.depth = level + 1;
      try {
        outcome = task.get();
      } catch (Throwable failure) {
        self.depth = level;
        join = Join.afterFailure(self, failure);
        outcome = Task.failed(failure);
      }
      self.depth = level;
      self.clearInterrupt();
    }
    return new Task<>(outcome);
  }

  private int checkedDepth(Object task) {
    if (task == null) {
      throw new NullPointerException("task");
    }
    if (Thread.currentThread() != worker || worker.depth != depth) {
      throw misuse(depth);
    }
    return depth;
  }

  private boolean isSurelyInPlace() {
    if (!fresh) {
      return join == null && worker.calm;
    }
    fresh = false;
    if (!worker.calm) {
      worker.throwIfCancelled();
    }
    return true;
  }

  /** Returns the queued child, or null if it turns out that it can be called in place. */
  private QueuedTask<?> queue(double work, Runnable action, Supplier<?> function) {
    return SlowPath.call(
        () -> {
          if (join == null) {
            if (worker.calmDown()) {
              return null;
            }
            join = Join.ofTinyGroup(worker);
          }
          return join.spawn(work, action, function);
        });
  }

  private static IllegalStateException misuse(int depth) {
    return new IllegalStateException(
        depth == ENDED
            ? "This task group has ended"
            : "Only a task group's own body may spawn into it, not another thread, one of its"
                + " tasks or a nested group");
  }
}
