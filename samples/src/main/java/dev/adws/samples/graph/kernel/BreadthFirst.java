package dev.adws.samples.graph.kernel;

import com.carrotsearch.hppc.IntArrayList;
import dev.adws.samples.graph.Adjacency;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;

/** Breadth-first search, a level at a time. */
public final class BreadthFirst {
  /** The depth of a vertex that cannot be reached. */
  public static final int UNREACHED = -1;

  /** A level with fewer edges than this takes less time than starting a loop. */
  private static final int SMALL_LEVEL = 256;

  private final Adjacency outgoing;
  private final AtomicIntegerArray depths;

  /** The vertices in the order in which they were reached. */
  private final int[] queue;

  private final AtomicInteger queued = new AtomicInteger();

  private BreadthFirst(Adjacency outgoing) {
    this.outgoing = outgoing;
    this.queue = new int[outgoing.vertices()];
    Arrays.fill(queue, UNREACHED);
    this.depths = new AtomicIntegerArray(queue);
  }

  /** Returns the number of edges from {@code source} to each vertex. */
  public static int[] depths(Adjacency outgoing, int source, Loops loops) {
    BreadthFirst search = new BreadthFirst(outgoing);
    search.depths.set(source, 0);
    search.queue[search.queued.getAndIncrement()] = source;
    int start = 0;
    while (start < search.queued.get()) {
      int first = start;
      start = search.queued.get();
      (search.isSmall(first, start) ? Loops.SERIAL : loops)
          .run(start - first, (from, to) -> search.expand(first + from, first + to));
    }
    return IntStream.range(0, outgoing.vertices()).map(search.depths::get).toArray();
  }

  private boolean isSmall(int from, int to) {
    long edges = 0;
    for (int i = from; i < to && edges < SMALL_LEVEL; i++) {
      edges += outgoing.degree(queue[i]);
    }
    return edges < SMALL_LEVEL;
  }

  private void expand(int from, int to) {
    IntArrayList reached = new IntArrayList();
    for (int i = from; i < to; i++) {
      int v = queue[i];
      int depth = depths.get(v) + 1;
      for (int e = outgoing.starts()[v]; e < outgoing.starts()[v + 1]; e++) {
        int next = outgoing.neighbours()[e];
        if (depths.get(next) == UNREACHED && depths.compareAndSet(next, UNREACHED, depth)) {
          reached.add(next);
        }
      }
    }
    System.arraycopy(reached.buffer, 0, queue, queued.getAndAdd(reached.size()), reached.size());
  }
}
