package dev.adws.bench.jmh;

import dev.adws.bench.peers.HeatHints;
import dev.adws.bench.peers.HintedHeat;
import dev.adws.samples.grid.KernelKind;
import dev.adws.samples.heat.HeatKernel;
import dev.adws.samples.heat.Plate;
import dev.adws.samples.heat.TestCard;
import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** heat2d with hints that are wrong, missing or learned. A step is one sweep over the plate. */
public class HintsBenchmark extends PeerBenchmark {
  private static final int LEARNING_PASSES = 20;

  @Param("640")
  public int size;

  @Param("VECTOR")
  public KernelKind kernel;

  @Param("false")
  public boolean skewed;

  private Plate plate;
  private HintedHeat heat;
  private IntConsumer diffuse;

  @Override
  IntConsumer prepare() {
    plate = new Plate(new TestCard(size, size), kernel.load(HeatKernel.class));
    HeatHints hints =
        switch (peer) {
          case RANDOM, ADWS -> HeatHints.EXACT;
          case OFF10, OFF100 -> HeatHints.FIXED_ERROR;
          case NOISY10, NOISY100 -> HeatHints.RANDOM_ERROR;
          case UNHINTED -> HeatHints.NONE;
          case LEARNED -> HeatHints.LEARNED;
          default -> throw noSuchVersion();
        };
    heat =
        new HintedHeat(plate, hints, peer == Peer.OFF10 || peer == Peer.NOISY10 ? 0.1 : 1, skewed);
    diffuse = withScheduler(heat::diffuse);
    return diffuse;
  }

  /** So that what is measured is the 21st pass and those just after it. */
  @Setup(Level.Invocation)
  public void learnAfresh() {
    if (skewed) {
      heat.forget();
      diffuse.accept(LEARNING_PASSES);
    }
  }

  @Override
  boolean agreesWithSerial(IntConsumer runSteps) {
    plate.reset(new TestCard(size, size));
    plate.diffuseSerially(3, () -> {});
    String expected = plate.temperatures().checksum();
    plate.reset(new TestCard(size, size));
    runSteps.accept(3);
    return plate.temperatures().checksum().equals(expected);
  }
}
