package dev.adws.bench.jmh;

import dev.adws.bench.peers.ForkJoinPeers;
import dev.adws.samples.search.Node;
import dev.adws.samples.search.Queens;
import dev.adws.samples.search.Search;
import dev.adws.samples.search.UnbalancedTree;
import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.Param;

/** nqueens or uts. A step is one whole search. */
public class SearchBenchmark extends PeerBenchmark {
  /** The name of an unbalanced tree, or the number of queens. */
  @Param("12")
  public String tree;

  private Node root;
  private long count;

  @Override
  IntConsumer prepare() {
    root =
        tree.startsWith("T")
            ? UnbalancedTree.valueOf(tree).root()
            : Queens.board(Integer.parseInt(tree));
    return switch (peer) {
      case SERIAL -> repeating(() -> count = root.countSerially());
      case FORKJOIN -> inPool(repeating(() -> count = ForkJoinPeers.count(root)));
      case RANDOM, ADWS -> inScheduler(repeating(() -> count = Search.count(root)));
      default -> throw noSuchVersion();
    };
  }

  @Override
  boolean agreesWithSerial(IntConsumer runSteps) {
    count = -1;
    runSteps.accept(1);
    return count == root.countSerially();
  }
}
