package dev.adws.samples.graph.kernel;

import dev.adws.samples.graph.Adjacency;
import dev.adws.scheduler.Parallel;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Synchronous PageRank as Graphalytics defines it: a dead end shares its rank with everyone. */
public final class PageRank {
  private final Adjacency incoming;
  private final double damping;
  private final Loops loops;
  private final Consumer<Parallel.Chunk> overVertices;
  private final int[] outDegrees;
  private final int[] deadEnds;

  /** Each vertex's rank over its number of edges, which is all that its neighbours need. */
  private double[] shares;

  private double[] nextShares;

  /** Starts with equal ranks. */
  public PageRank(Adjacency incoming, double damping, Loops loops) {
    int vertices = incoming.vertices();
    this.incoming = incoming;
    this.damping = damping;
    this.loops = loops;
    this.overVertices = loops.plan(incoming);
    this.outDegrees = new int[vertices];
    for (int e = 0; e < incoming.starts()[vertices]; e++) {
      outDegrees[incoming.neighbours()[e]]++;
    }
    this.deadEnds = IntStream.range(0, vertices).filter(v -> outDegrees[v] == 0).toArray();
    Arrays.setAll(outDegrees, v -> Math.max(1, outDegrees[v]));
    this.shares = new double[vertices];
    this.nextShares = new double[vertices];
    reset();
  }

  /** Goes back to equal ranks. */
  public void reset() {
    Arrays.setAll(shares, v -> 1.0 / shares.length / outDegrees[v]);
  }

  /** Runs one iteration. */
  public void step() {
    double[] old = shares;
    double[] next = nextShares;
    double stranded = loops.sum(deadEnds.length, i -> old[deadEnds[i]]);
    double base = (1 - damping + damping * stranded) / old.length;
    overVertices.accept((from, to) -> gather(old, next, base, from, to));
    shares = next;
    nextShares = old;
  }

  private void gather(double[] old, double[] next, double base, int from, int to) {
    int[] starts = incoming.starts();
    int[] neighbours = incoming.neighbours();
    for (int v = from; v < to; v++) {
      double sum = 0;
      for (int e = starts[v], end = starts[v + 1]; e < end; e++) {
        sum += old[neighbours[e]];
      }
      next[v] = (base + damping * sum) / outDegrees[v];
    }
  }

  /** Returns each vertex's rank. They add up to 1. */
  public double[] ranks() {
    return IntStream.range(0, shares.length).mapToDouble(v -> shares[v] * outDegrees[v]).toArray();
  }

  /** Returns whether two results differ by no more than the order of a sum explains. */
  public static boolean agree(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(v -> Math.abs(a[v] - b[v]) <= 1e-9 * b[v]);
  }
}
