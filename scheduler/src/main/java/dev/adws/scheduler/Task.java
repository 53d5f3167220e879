package dev.adws.scheduler;

import dev.adws.scheduler.internal.join.QueuedTask;
import dev.adws.scheduler.internal.sync.Failures;

/**
 * The result of {@link TaskGroup#fork}.
 *
 * @param <T> the type of the result
 */
public final class Task<T> {
  private final T result;

  /** Null if the task was called in place and returned; else a QueuedTask, or what it threw. */
  private final Object otherwise;

  Task(T result, Object otherwise) {
    this.result = result;
    this.otherwise = otherwise;
  }

  /**
   * Returns the task's result. While the task has not ended, the worker runs other tasks of the
   * same root. If the task failed, this throws the same exception; catching it does not save the
   * group.
   *
   * @return what the task returned
   * @throws java.util.concurrent.CancellationException if the caller's group has been cancelled
   * @throws IllegalStateException if the task has not ended and the caller is not the body of the
   *     group that forked it
   */
  public T join() {
    T value = otherwise == null ? result : joinOtherwise();
    TaskGroup.ensureActive();
    return value;
  }

  @SuppressWarnings("unchecked")
  private T joinOtherwise() {
    if (otherwise instanceof Throwable failure) {
      throw Failures.<RuntimeException>rethrow(failure);
    }
    return ((QueuedTask<T>) otherwise).join();
  }
}
