package dev.adws.bench.jmh;

import dev.adws.bench.peers.StreamPeers;
import dev.adws.scheduler.Parallel;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Param;

/** A loop over two arrays that the workers' caches hold together. A step is one pass. */
public class SweepBenchmark extends PeerBenchmark {
  @Param("100000")
  public int size;

  private double[] x;
  private double[] y;

  @Override
  IntConsumer prepare() {
    x = IntStream.range(0, size).asDoubleStream().toArray();
    y = new double[size];
    return switch (peer) {
      case SERIAL -> repeating(() -> blend(0, size));
      case STREAM -> inPool(repeating(() -> StreamPeers.forChunks(size, 4 * workers, this::blend)));
      case RANDOM, ADWS ->
          inScheduler(repeating(() -> Parallel.parallelForChunks(0, size, this::blend)));
      default -> throw noSuchVersion();
    };
  }

  private void blend(int from, int to) {
    double[] in = x;
    double[] out = y;
    for (int i = from; i < to; i++) {
      out[i] = 0.5 * out[i] + in[i];
    }
  }

  @Override
  boolean agreesWithSerial(IntConsumer runSteps) {
    Arrays.fill(y, 0);
    runSteps.accept(2);
    return IntStream.range(0, size).allMatch(i -> y[i] == 1.5 * i);
  }
}
