package dev.adws.bench.peers;

import dev.adws.samples.heat.Sweep;
import dev.adws.samples.heat.Tile;
import dev.adws.samples.matmul.Product;
import dev.adws.samples.matmul.Term;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The samples as parallel streams. Called from inside a pool, they use that pool's workers. */
public final class StreamPeers {
  private StreamPeers() {}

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
