package dev.adws.bench.jmh;

import dev.adws.topology.Topology;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Param;

/** A step detects the host, or reads a description of a machine. */
public class TopologyBenchmark extends PeerBenchmark {
  /** The {@link #source} that stands for the host. */
  public static final String HOST = "host";

  @Param(HOST)
  public String source;

  private Topology expected;
  private Topology latest;

  @Override
  IntConsumer prepare() {
    Supplier<Topology> reader =
        source.equals(HOST) ? Topology::detect : () -> Topology.from(source);
    expected = reader.get();
    return repeating(() -> latest = reader.get());
  }

  @Override
  boolean agreesWithSerial(IntConsumer runSteps) {
    latest = null;
    runSteps.accept(1);
    return expected.equals(latest);
  }
}
