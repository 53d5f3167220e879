package dev.adws.samples.graph;

import com.carrotsearch.hppc.IntArrayList;
import dev.adws.samples.cli.CommandException;
import dev.adws.samples.cli.Heap;

/** Edges between vertices that are numbered from 0, in the order of their original ids. */
public final class Graph {
  /** Leaves room to list each edge in both directions. */
  public static final int MAX_EDGES = Integer.MAX_VALUE / 2 - 8;

  /** Leaves room for one more entry in an array. */
  public static final int MAX_VERTICES = Integer.MAX_VALUE - 16;

  private static final int BYTES_PER_EDGE = 16;
  private static final int BYTES_PER_VERTEX = 40;

  private final VertexIds ids;
  private final IntArrayList sources;
  private final IntArrayList targets;
  private final boolean directed;

  /** Takes over the lists, which have the two ends of each edge. */
  public Graph(VertexIds ids, IntArrayList sources, IntArrayList targets, boolean directed) {
    this.ids = ids;
    this.sources = sources;
    this.targets = targets;
    this.directed = directed;
  }

  /**
   * Checks that a graph of this size, and a kernel's data, would fit.
   *
   * @param origin where the size comes from, such as a file and line
   * @throws CommandException if not
   */
  public static void requireRoom(String origin, long vertices, long edges) {
    String what = origin + ": a graph of " + vertices + " vertices and " + edges + " edges";
    if (vertices > MAX_VERTICES || edges > MAX_EDGES) {
      throw new CommandException(what + " is more than Java arrays can hold");
    }
    Heap.require(vertices * BYTES_PER_VERTEX + edges * BYTES_PER_EDGE, what);
  }

  /** Returns the same edges, each of which now goes both ways. */
  public Graph undirected() {
    return new Graph(ids, sources, targets, false);
  }

  /** Returns the vertices' original ids. */
  public VertexIds ids() {
    return ids;
  }

  /** Returns the number of edges as they were listed, repeats included. */
  public int listedEdges() {
    return sources.size();
  }

  /** Builds the lists of where each vertex's edges lead. */
  public Adjacency outgoing() {
    return Adjacency.of(ids.count(), sources, targets, !directed);
  }

  /** Builds the lists of where the edges to each vertex come from. */
  public Adjacency incoming() {
    return Adjacency.of(ids.count(), targets, sources, !directed);
  }
}
