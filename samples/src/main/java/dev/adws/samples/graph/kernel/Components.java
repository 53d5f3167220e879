package dev.adws.samples.graph.kernel;

import dev.adws.samples.graph.Adjacency;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;

/** Weakly connected components, by a concurrent union-find that links to the lower root. */
public final class Components {
  private final AtomicIntegerArray parents;

  private Components(int vertices) {
    parents = new AtomicIntegerArray(IntStream.range(0, vertices).toArray());
  }

  /** Returns the lowest vertex of each vertex's component. */
  public static int[] labels(Adjacency graph, Loops loops) {
    Components sets = new Components(graph.vertices());
    loops
        .plan(graph)
        .accept(
            (from, to) -> {
              for (int v = from; v < to; v++) {
                for (int e = graph.starts()[v]; e < graph.starts()[v + 1]; e++) {
                  sets.unite(v, graph.neighbours()[e]);
                }
              }
            });
    int[] labels = new int[graph.vertices()];
    loops.run(
        labels.length,
        (from, to) -> {
          for (int v = from; v < to; v++) {
            labels[v] = sets.find(v);
          }
        });
    return labels;
  }

  private void unite(int a, int b) {
    int first = find(a);
    int second = find(b);
    while (first != second) {
      int higher = Math.max(first, second);
      if (parents.compareAndSet(higher, higher, Math.min(first, second))) {
        return;
      }
      first = find(first);
      second = find(second);
    }
  }

  private int find(int vertex) {
    int v = vertex;
    for (int parent = parents.get(v); parent != v; parent = parents.get(v)) {
      int above = parents.get(parent);
      if (above != parent) {
        parents.lazySet(v, above); // Any ancestor will do, and v is no root that could be linked.
      }
      v = above;
    }
    return v;
  }
}
