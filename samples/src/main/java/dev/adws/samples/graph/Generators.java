package dev.adws.samples.graph;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Undirected graphs that depend only on their size and seed. */
public final class Generators {
  private static final int RMAT_EDGES_PER_VERTEX = 8;

  /** The chances of the adjacency matrix's first three quadrants, summed, as in Graph 500. */
  private static final double[] QUADRANTS = {0.57, 0.76, 0.95};

  /** Leaves 2.8 roads at the average junction, as in SNAP's road networks. */
  private static final double ROAD_CHANCE = 0.7;

  private Generators() {}

  /** Returns an R-MAT graph: its degrees follow a power law. The highest degree comes first. */
  public static Graph powerLaw(int vertices, long seed) {
    Graph.requireRoom("--size", vertices, (long) vertices * RMAT_EDGES_PER_VERTEX);
    int edges = vertices * RMAT_EDGES_PER_VERTEX;
    IntArrayList sources = new IntArrayList(edges);
    IntArrayList targets = new IntArrayList(edges);
    SplittableRandom random = new SplittableRandom(seed);
    while (sources.size() < edges) {
      int source = 0;
      int target = 0;
      for (long side = 1; side < vertices; side *= 2) {
        double chance = random.nextDouble();
        boolean lower = chance >= QUADRANTS[1];
        source = 2 * source + (lower ? 1 : 0);
        target = 2 * target + (chance >= QUADRANTS[lower ? 2 : 0] ? 1 : 0);
      }
      if (source < vertices && target < vertices) {
        sources.add(source);
        targets.add(target);
      }
    }
    orderByDegree(vertices, sources, targets);
    return new Graph(VertexIds.from(0, vertices), sources, targets, false);
  }

  private static void orderByDegree(int vertices, IntArrayList sources, IntArrayList targets) {
    Adjacency adjacency = Adjacency.of(vertices, sources, targets, true);
    long[] byDegree = new long[vertices];
    Arrays.setAll(byDegree, v -> (long) -adjacency.degree(v) << 32 | v);
    Arrays.sort(byDegree);
    int[] number = new int[vertices];
    for (int place = 0; place < vertices; place++) {
      number[(int) byDegree[place]] = place;
    }
    for (int e = 0; e < sources.size(); e++) {
      sources.set(e, number[sources.get(e)]);
      targets.set(e, number[targets.get(e)]);
    }
  }

  /** Returns a square grid of junctions, row by row, in which some roads are missing. */
  public static Graph roads(int vertices, long seed) {
    Graph.requireRoom("--size", vertices, 2L * vertices);
    int side = (int) Math.ceil(Math.sqrt(vertices));
    IntArrayList sources = new IntArrayList();
    IntArrayList targets = new IntArrayList();
    SplittableRandom random = new SplittableRandom(seed);
    for (int v = 0; v < vertices; v++) {
      for (int next : new int[] {(v + 1) % side == 0 ? vertices : v + 1, v + side}) {
        if (next < vertices && random.nextDouble() < ROAD_CHANCE) {
          sources.add(v);
          targets.add(next);
        }
      }
    }
    return new Graph(VertexIds.from(0, vertices), sources, targets, false);
  }
}
