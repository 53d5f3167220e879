package dev.adws.samples.fib;

import dev.adws.scheduler.Task;
import dev.adws.scheduler.TaskGroup;

/** Fibonacci numbers through the Java API. */
public final class JavaFib {
  private JavaFib() {}

  /** Returns the n-th number, forking once for every call that recurses. */
  public static long fib(int n) {
    if (n < 2) {
      return n;
    }
    return TaskGroup.call(
        3,
        g -> {
          Task<Long> a = g.fork(2, () -> fib(n - 1));
          return fib(n - 2) + a.join();
        });
  }
}
