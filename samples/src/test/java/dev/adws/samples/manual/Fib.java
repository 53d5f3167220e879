package dev.adws.samples.manual;

import dev.adws.scheduler.Task;
import dev.adws.scheduler.TaskGroup;

/** The README's Java example. */
class Fib {
  static long fib(int n) {
    return n < 2
        ? n
        : TaskGroup.call(
            3,
            g -> {
              Task<Long> a = g.fork(2, () -> fib(n - 1));
              return fib(n - 2) + a.join();
            });
  }

  public static void main(String[] args) {
    System.out.println(fib(30));
  }
}
