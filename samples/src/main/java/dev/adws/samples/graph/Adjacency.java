package dev.adws.samples.graph;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * Each vertex's distinct neighbours, in ascending order. Those of {@code v} are at {@code
 * [starts[v], starts[v + 1])} in {@code neighbours}. Kernels read the arrays directly.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record Adjacency(int[] starts, int[] neighbours) {
  /** Lists {@code to[e]} under {@code from[e]} for each edge, and if asked the reverse too. */
  static Adjacency of(int vertices, IntArrayList from, IntArrayList to, boolean bothWays) {
    int[] starts = new int[vertices + 1];
    for (int e = 0; e < from.size(); e++) {
      starts[from.get(e)]++;
      starts[to.get(e)] += bothWays ? 1 : 0;
    }
    for (int v = 0; v < vertices; v++) {
      starts[v + 1] += starts[v];
    }
    int[] neighbours = new int[starts[vertices]];
    for (int e = 0; e < from.size(); e++) {
      neighbours[--starts[from.get(e)]] = to.get(e);
      if (bothWays) {
        neighbours[--starts[to.get(e)]] = from.get(e);
      }
    }
    dropRepeats(starts, neighbours);
    return new Adjacency(starts, neighbours);
  }

  private static void dropRepeats(int[] starts, int[] neighbours) {
    int kept = 0;
    for (int v = 0; v < starts.length - 1; v++) {
      int from = starts[v];
      Arrays.sort(neighbours, from, starts[v + 1]);
      starts[v] = kept;
      for (int e = from; e < starts[v + 1]; e++) {
        if (e == from || neighbours[e] != neighbours[kept - 1]) {
          neighbours[kept++] = neighbours[e];
        }
      }
    }
    starts[starts.length - 1] = kept;
  }

  /** Returns the number of vertices. */
  public int vertices() {
    return starts.length - 1;
  }

  /** Returns the number of a vertex's neighbours. */
  public int degree(int vertex) {
    return starts[vertex + 1] - starts[vertex];
  }
}
