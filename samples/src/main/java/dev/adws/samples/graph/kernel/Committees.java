package dev.adws.samples.graph.kernel;

import com.carrotsearch.hppc.BitMixer;
import dev.adws.samples.graph.Adjacency;
import dev.adws.scheduler.Parallel;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * K-committee: divides the vertices into committees whose members are at most K edges apart.
 *
 * <p>In each round, a free vertex that has the lowest ticket within K/2 edges becomes a chair, and
 * invites the free vertices within K/2 edges. Tickets are a fixed shuffle of the vertices.
 */
public final class Committees {
  private static final int FREE = -1;
  private static final long NO_TICKET = Long.MAX_VALUE;

  private final Adjacency graph;
  private final Consumer<Parallel.Chunk> overVertices;
  private final int[] chairs;

  /** The lowest ticket that each free vertex has heard of, and the same after the next step. */
  private long[] heard;

  private long[] next;
  private volatile boolean changed;

  private Committees(Adjacency graph, Loops loops) {
    this.graph = graph;
    this.overVertices = loops.plan(graph);
    this.chairs = new int[graph.vertices()];
    this.heard = new long[chairs.length];
    this.next = new long[chairs.length];
    Arrays.fill(chairs, FREE);
  }

  /** Returns the chair of each vertex's committee. The graph must be undirected. */
  public static int[] form(Adjacency graph, int k, Loops loops) {
    Committees all = new Committees(graph, loops);
    while (Arrays.stream(all.chairs).anyMatch(chair -> chair == FREE)) {
      all.round(k / 2);
    }
    return all.chairs;
  }

  private void round(int radius) {
    forEach(v -> heard[v] = chairs[v] == FREE ? ticket(v) : NO_TICKET);
    spread(radius);
    forEach(v -> heard[v] = heard[v] == ticket(v) ? heard[v] : NO_TICKET);
    spread(radius);
    forEach(v -> chairs[v] = heard[v] == NO_TICKET ? chairs[v] : (int) heard[v]);
  }

  /** The vertex is in the lower half. */
  private static long ticket(int vertex) {
    return (long) BitMixer.mix32(vertex) << 32 | vertex;
  }

  private void spread(int radius) {
    changed = true;
    for (int step = 0; step < radius && changed; step++) {
      changed = false;
      forEach(this::listen);
      long[] old = heard;
      heard = next;
      next = old;
    }
  }

  private void listen(int v) {
    long lowest = heard[v];
    for (int e = graph.starts()[v]; chairs[v] == FREE && e < graph.starts()[v + 1]; e++) {
      lowest = Math.min(lowest, heard[graph.neighbours()[e]]);
    }
    next[v] = lowest;
    if (lowest != heard[v] && !changed) {
      changed = true;
    }
  }

  private void forEach(IntConsumer action) {
    overVertices.accept(
        (from, to) -> {
          for (int v = from; v < to; v++) {
            action.accept(v);
          }
        });
  }
}
