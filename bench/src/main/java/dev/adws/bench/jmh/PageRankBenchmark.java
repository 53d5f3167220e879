package dev.adws.bench.jmh;

import dev.adws.bench.peers.StreamPeers;
import dev.adws.samples.graph.Adjacency;
import dev.adws.samples.graph.Generators;
import dev.adws.samples.graph.kernel.Loops;
import dev.adws.samples.graph.kernel.PageRank;
import dev.adws.scheduler.Schedule;
import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.Param;

/** PageRank on a generated graph. A step is one iteration. */
public class PageRankBenchmark extends PeerBenchmark {
  /** For the schedules that need one; they are slower with a much smaller or larger chunk. */
  private static final int CHUNK = 256;

  private static final double DAMPING = 0.85;

  @Param("262144")
  public int size;

  @Param("true")
  public boolean powerLaw;

  private Adjacency graph;
  private PageRank pageRank;

  @Override
  IntConsumer prepare() {
    graph = (powerLaw ? Generators.powerLaw(size, 1) : Generators.roads(size, 1)).incoming();
    pageRank = new PageRank(graph, DAMPING, loops());
    IntConsumer steps = repeating(pageRank::step);
    return peer == Peer.SERIAL ? steps : peer == Peer.STREAM ? inPool(steps) : inScheduler(steps);
  }

  private Loops loops() {
    return switch (peer) {
      case SERIAL -> Loops.SERIAL;
      case STREAM -> StreamPeers.loops(4 * workers);
      case CYCLIC, DYNAMIC, GUIDED -> Loops.under(Schedule.named(peer + "," + CHUNK));
      case ADWS, STATIC, WSRI, WSRW -> Loops.under(Schedule.named(peer.toString()));
      default -> throw noSuchVersion();
    };
  }

  @Override
  boolean agreesWithSerial(IntConsumer runSteps) {
    PageRank serial = new PageRank(graph, DAMPING, Loops.SERIAL);
    repeating(serial::step).accept(3);
    pageRank.reset();
    runSteps.accept(3);
    return PageRank.agree(pageRank.ranks(), serial.ranks());
  }
}
