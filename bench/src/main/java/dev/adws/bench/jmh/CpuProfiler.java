package dev.adws.bench.jmh;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** Measures the CPU time of all Java threads, as a percentage of one core. */
public final class CpuProfiler implements InternalProfiler {
  /** The name of the result. */
  public static final String LABEL = "cpu";

  private static final AtomicLong CPU = new AtomicLong();
  private static final AtomicLong WALL = new AtomicLong();

  /** Counts the CPU during {@code code}, in which no thread that has used any may end. */
  static void measure(Runnable code) {
    long cpu = cpuNanos();
    long start = System.nanoTime();
    code.run();
    WALL.addAndGet(System.nanoTime() - start);
    CPU.addAndGet(cpuNanos() - cpu);
  }

  @Override
  public String getDescription() {
    return "CPU time of all Java threads";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    CPU.set(0);
    WALL.set(0);
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    double percent = 100.0 * CPU.get() / WALL.get();
    return List.of(new ScalarResult(LABEL, percent, "%", AggregationPolicy.AVG));
  }

  private static long cpuNanos() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getAllThreadIds())
        .map(id -> Math.max(0, threads.getThreadCpuTime(id)))
        .sum();
  }
}
