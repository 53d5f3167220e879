package dev.adws.samples.fib;

/** Fibonacci numbers by plain recursion. */
public final class SerialFib {
  private SerialFib() {}

  /** Returns the n-th number. */
  public static long fib(int n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
  }
}
