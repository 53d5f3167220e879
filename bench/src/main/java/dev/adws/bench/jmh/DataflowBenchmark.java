package dev.adws.bench.jmh;

import dev.adws.bench.peers.FuturePeers;
import dev.adws.samples.bitonic.Bitonic;
import dev.adws.samples.factor.Cholesky;
import dev.adws.samples.flow.FlowProblem;
import dev.adws.samples.seidel.Seidel;
import dev.adws.scheduler.dataflow.DataflowOptions;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Param;

/** A dataflow sample. A step generates the input, solves the problem, and collects the result. */
public class DataflowBenchmark extends PeerBenchmark {
  private static final int SEIDEL_STEPS = 20;

  @Param("seidel")
  public String sample;

  @Param("1024")
  public int size;

  @Param("64")
  public int block;

  private FlowProblem problem;
  private Runnable clear;

  @Override
  IntConsumer prepare() {
    Supplier<FuturePeers.Wiring> wiring = create();
    return switch (peer) {
      case FUTURES -> withFutures(wiring.get());
      case RANDOM, ADWS -> {
        boolean on = peer == Peer.ADWS;
        DataflowOptions options =
            DataflowOptions.defaults()
                .withWorkPushing(on)
                .withTopologyAwareStealing(on)
                .withDependenceAwareAllocation(on);
        yield withScheduler(
            (scheduler, count) -> repeating(() -> problem.solve(scheduler, options)).accept(count));
      }
      default -> throw noSuchVersion();
    };
  }

  private Supplier<FuturePeers.Wiring> create() {
    switch (sample) {
      case "seidel" -> {
        Seidel seidel = new Seidel(size, block, SEIDEL_STEPS);
        problem = seidel;
        clear = () -> zero(seidel.grid());
        return () -> FuturePeers.seidel(seidel, SEIDEL_STEPS);
      }
      case "bitonic" -> {
        Bitonic bitonic = new Bitonic(size, block);
        problem = bitonic;
        clear = () -> Arrays.fill(bitonic.sorted(), 0);
        return () -> FuturePeers.bitonic(bitonic);
      }
      default -> {
        Cholesky cholesky = new Cholesky(size, block);
        problem = cholesky;
        clear = () -> zero(cholesky.factors());
        return () -> FuturePeers.cholesky(cholesky);
      }
    }
  }

  private static void zero(double[][] rows) {
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, 0));
  }

  @Override
  boolean agreesWithSerial(IntConsumer runSteps) {
    clear.run();
    runSteps.accept(1);
    return problem.agreesWithSerial();
  }
}
