package dev.adws.bench.compare;

import dev.adws.bench.compare.Case.Unit;
import dev.adws.bench.jmh.DataflowBenchmark;
import dev.adws.bench.jmh.DependenceBenchmark;
import java.util.List;
import java.util.Map;

/** The cases of dataflow tasks. */
final class FlowCases {
  private static final int TASKS = 100_000;

  private FlowCases() {}

  static List<Case> all() {
    return List.of(
        empty("flow-chain", 1),
        empty("flow-chains", 100),
        sample("seidel", 2048, 128, 8L * 2048 * 2048),
        sample("bitonic", 1 << 21, 1 << 14, 8L << 21),
        sample("cholesky", 1536, 128, 8L * 1536 * 1536));
  }

  private static Case empty(String name, int chains) {
    return new Case(
        name,
        TASKS + " empty tasks in " + chains + (chains == 1 ? " chain" : " chains"),
        new Unit("ns per task", TASKS),
        Trial.each(
            DependenceBenchmark.class,
            2,
            0,
            Map.of("chains", chains, "tasks", TASKS),
            "futures adws"));
  }

  private static Case sample(String sample, int size, int block, long bytes) {
    Map<String, Object> parameters = Map.of("sample", sample, "size", size, "block", block);
    return new Case(
        "flow-" + sample,
        "N=" + size + ", blocks of " + block,
        new Unit("ms per solution", 1e6),
        Trial.each(DataflowBenchmark.class, 1, 2 * bytes, parameters, "futures random adws"));
  }
}
