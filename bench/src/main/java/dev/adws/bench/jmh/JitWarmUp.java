package dev.adws.bench.jmh;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;

/**
 * Runs code until the JIT compiler has finished with it. Coroutines take several times as long to
 * compile as a plain loop, so a fixed warm-up would either wrong some peers or waste minutes.
 */
final class JitWarmUp {
  /** Longer than most single compilations, which are counted only when they end. */
  private static final long WINDOW_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

  private static final long QUIET_MILLIS = 30;
  private static final int QUIET_WINDOWS = 2;
  private static final int MAX_WINDOWS = 20;

  private JitWarmUp() {}

  static void run(Runnable invocation) {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    if (compiler == null || !compiler.isCompilationTimeMonitoringSupported()) {
      return;
    }
    int quietInARow = 0;
    for (int window = 0; window < MAX_WINDOWS && quietInARow < QUIET_WINDOWS; window++) {
      long compiledBefore = compiler.getTotalCompilationTime();
      long start = System.nanoTime();
      do {
        invocation.run();
      } while (System.nanoTime() - start < WINDOW_NANOS);
      boolean quiet = compiler.getTotalCompilationTime() - compiledBefore < QUIET_MILLIS;
      quietInARow = quiet ? quietInARow + 1 : 0;
    }
  }
}
