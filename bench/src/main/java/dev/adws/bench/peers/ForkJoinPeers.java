package dev.adws.bench.peers;

import dev.adws.samples.heat.Sweep;
import dev.adws.samples.heat.Tile;
import dev.adws.samples.matmul.Product;
import dev.adws.samples.matmul.Term;
import dev.adws.samples.search.Node;
import dev.adws.samples.tree.Block;
import dev.adws.samples.tree.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RecursiveAction;

/** The samples as fork-join tasks. Call these from inside the pool. */
@SuppressWarnings("serial") // The tasks are never serialised.
public final class ForkJoinPeers {
  private ForkJoinPeers() {}

  /** Runs one step of heat2d over a tile. */
  public static void relax(Sweep sweep, Tile tile) {
    if (tile.isLeaf()) {
      sweep.relax(tile);
      return;
    }
    Tile[] parts = tile.parts();
    Relax[] tasks = new Relax[parts.length];
    for (int i = 0; i < parts.length; i++) {
      tasks[i] = new Relax(sweep, parts[i]);
    }
    ForkJoinTask.invokeAll(tasks);
  }

  /** Adds a term to the product. */
  public static void matmul(Product product, Term term) {
    if (term.isLeaf()) {
      product.accumulate(term);
      return;
    }
    matmulAll(product, term.formerTerms());
    matmulAll(product, term.latterTerms());
  }

  private static void matmulAll(Product product, List<Term> terms) {
    ForkJoinTask<?>[] tasks = new ForkJoinTask<?>[terms.size()];
    for (int i = 0; i < tasks.length; i++) {
      Term term = terms.get(i);
      tasks[i] = ForkJoinTask.adapt(() -> matmul(product, term));
    }
    ForkJoinTask.invokeAll(tasks);
  }

  /** Returns the n-th Fibonacci number, with one task and no boxing for each fork. */
  public static long fib(int n) {
    if (n < 2) {
      return n;
    }
    Fib first = new Fib(n - 1);
    first.fork();
    long second = fib(n - 2);
    // Taking an unstolen task back is cheaper than joining it.
    if (first.tryUnfork()) {
      return fib(n - 1) + second;
    }
    first.join();
    return first.result + second;
  }

  /** Runs one sweep of a simulation. */
  public static void sweep(Simulation.Sweep sweep) {
    visit(sweep, sweep.root());
  }

  private static void visit(Simulation.Sweep sweep, Block block) {
    if (block.isLeaf()) {
      sweep.kernel().accept(block);
      return;
    }
    ForkJoinTask<?>[] tasks = new ForkJoinTask<?>[block.parts().length];
    Arrays.setAll(tasks, i -> ForkJoinTask.adapt(() -> visit(sweep, block.parts()[i])));
    ForkJoinTask.invokeAll(tasks);
  }

  /** Returns the count of a search tree. */
  public static long count(Node node) {
    int children = node.children();
    if (children == 0) {
      return node.count();
    }
    Count forked = null;
    for (int i = 1; i < children; i++) {
      forked = new Count(node, i, forked);
      forked.fork();
    }
    long total = node.count() + count(node.child(0));
    for (; forked != null; forked = forked.older) {
      if (forked.tryUnfork()) {
        forked.compute();
      } else {
        forked.join();
      }
      total += forked.result;
    }
    return total;
  }

  private static final class Count extends RecursiveAction {
    private final Node parent;
    private final int index;
    private final Count older;
    private long result;

    Count(Node parent, int index, Count older) {
      this.parent = parent;
      this.index = index;
      this.older = older;
    }

    @Override
    protected void compute() {
      result = count(parent.child(index));
    }
  }

  private static final class Relax extends RecursiveAction {
    private final Sweep sweep;
    private final Tile tile;

    Relax(Sweep sweep, Tile tile) {
      this.sweep = sweep;
      this.tile = tile;
    }

    @Override
    protected void compute() {
      relax(sweep, tile);
    }
  }

  private static final class Fib extends RecursiveAction {
    private final int n;
    private long result;

    Fib(int n) {
      this.n = n;
    }

    @Override
    protected void compute() {
      result = fib(n);
    }
  }
}
