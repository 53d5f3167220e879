package dev.adws.samples.graph.kernel;

import dev.adws.samples.graph.Adjacency;
import dev.adws.scheduler.Parallel;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Leader election: the highest id floods each component. A vertex also tells its present leader of
 * a better one, and asks it for one, so that a long path does not take a round for each edge.
 */
public final class Leaders {
  private final Adjacency graph;
  private final AtomicIntegerArray leaders;
  private volatile boolean changed = true;

  private Leaders(Adjacency graph) {
    this.graph = graph;
    this.leaders = new AtomicIntegerArray(IntStream.range(0, graph.vertices()).toArray());
  }

  /** Returns each vertex's leader. The graph must be undirected. */
  public static int[] elect(Adjacency graph, Loops loops) {
    Leaders election = new Leaders(graph);
    Consumer<Parallel.Chunk> overVertices = loops.plan(graph);
    while (election.changed) {
      election.changed = false;
      overVertices.accept(election::vote);
    }
    return IntStream.range(0, graph.vertices()).map(election.leaders::get).toArray();
  }

  private void vote(int from, int to) {
    for (int v = from; v < to; v++) {
      int present = leaders.get(v);
      int best = leaders.get(present);
      for (int e = graph.starts()[v]; e < graph.starts()[v + 1]; e++) {
        best = Math.max(best, leaders.get(leaders.get(graph.neighbours()[e])));
      }
      if (best > present) {
        leaders.accumulateAndGet(present, best, Math::max);
        leaders.accumulateAndGet(v, best, Math::max);
        if (!changed) {
          changed = true;
        }
      }
    }
  }
}
