package dev.adws.bench.jmh;

import dev.adws.bench.peers.AsyncPeers;
import dev.adws.bench.peers.ForkJoinPeers;
import dev.adws.bench.peers.StreamPeers;
import dev.adws.samples.grid.KernelKind;
import dev.adws.samples.matmul.MatmulKernel;
import dev.adws.samples.matmul.MatmulTasks;
import dev.adws.samples.matmul.Product;
import dev.adws.samples.matmul.Term;
import java.util.List;
import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.Param;

/** matmul. A step is one whole product. */
public class MatmulBenchmark extends PeerBenchmark {
  @Param("1024")
  public int size;

  @Param("VECTOR")
  public KernelKind kernel;

  private Product product;
  private String serialChecksum;

  @Override
  IntConsumer prepare() {
    product =
        new Product(
            size, (peer == Peer.SCALAR ? KernelKind.SCALAR : kernel).load(MatmulKernel.class));
    Term whole = product.whole();
    product.accumulateSerially(whole);
    serialChecksum = product.result().checksum();
    List<List<Term>> blocks = StreamPeers.blocksOf(whole);
    return switch (peer) {
      case SERIAL -> repeating(() -> product.accumulateSerially(whole));
      case FORKJOIN -> inPool(repeating(() -> ForkJoinPeers.matmul(product, whole)));
      case STREAM -> inPool(repeating(() -> StreamPeers.matmul(product, blocks)));
      case ASYNC -> count -> AsyncPeers.multiply(product, count);
      case RANDOM, ADWS, SCALAR ->
          withScheduler((scheduler, count) -> MatmulTasks.multiply(scheduler, product, count));
      default -> throw noSuchVersion();
    };
  }

  @Override
  boolean agreesWithSerial(IntConsumer runSteps) {
    product.clear();
    runSteps.accept(1);
    return product.result().checksum().equals(serialChecksum);
  }
}
