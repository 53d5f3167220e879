package dev.adws.bench.peers;

import dev.adws.samples.graph.kernel.Loops;
import dev.adws.samples.heat.Sweep;
import dev.adws.samples.heat.Tile;
import dev.adws.samples.matmul.Product;
import dev.adws.samples.matmul.Term;
import dev.adws.scheduler.Parallel;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The samples as parallel streams. Called from inside a pool, they use that pool's workers. */
public final class StreamPeers {
  private StreamPeers() {}

  /** Runs a loop in equal chunks. A stream over the indices would make about four for a thread. */
  public static void forChunks(int size, int chunks, Parallel.Chunk body) {
    IntStream.range(0, chunks)
        .parallel()
        .forEach(i -> body.run((int) ((long) size * i / chunks), (int) (size * (i + 1L) / chunks)));
  }

  /** Returns streams for the graph kernels. */
  public static Loops loops(int chunks) {
    return new Loops() {
      @Override
      public Consumer<Parallel.Chunk> plan(int size, IntToDoubleFunction cost) {
        return body -> run(size, body);
      }

      @Override
      public void run(int size, Parallel.Chunk body) {
        forChunks(size, chunks, body);
      }

      @Override
      public double sum(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).parallel().mapToDouble(value).reduce(0, Double::sum);
      }
    };
  }

  /** Runs one step of heat2d over the leaves. */
  public static void relax(Sweep sweep, List<Tile> leaves) {
    leaves.parallelStream().forEach(sweep::relax);
  }

  /** Computes the {@link #blocksOf} a product in one flat stream, which needs no joins between. */
  public static void matmul(Product product, List<List<Term>> blocks) {
    blocks.parallelStream().forEach(terms -> terms.forEach(product::accumulateSerially));
  }

  /** Cuts C into disjoint blocks of a leaf's size, and returns the terms of each. */
  public static List<List<Term>> blocksOf(Term whole) {
    return split(List.of(whole)).toList();
  }

  private static Stream<List<Term>> split(List<Term> block) {
    if (block.stream().anyMatch(Term::isLeaf)) {
      return Stream.of(block);
    }
    return Stream.of(0, 1, 2, 3).flatMap(quarter -> split(termsOfQuarter(block, quarter)));
  }

  private static List<Term> termsOfQuarter(List<Term> block, int quarter) {
    return block.stream()
        .flatMap(term -> Stream.of(term.formerTerms(), term.latterTerms()))
        .map(group -> group.get(quarter))
        .toList();
  }

  /** Returns the n-th Fibonacci number, with a stream of two for each fork. */
  public static long fib(int n) {
    return n < 2 ? n : IntStream.range(n - 2, n).parallel().mapToLong(StreamPeers::fib).sum();
  }
}
