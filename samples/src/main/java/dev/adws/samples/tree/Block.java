package dev.adws.samples.tree;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The indices {@code [from, to)}, such as rows or particles, and their tree. The work is their
 * number.
 *
 * @param parts none for a leaf; not a copy, and must not be changed
 */
@SuppressWarnings("ArrayRecordComponent")
public record Block(int from, int to, Block[] parts) {
  private static final Block[] NONE = {};

  /** Returns a block without parts. */
  public static Block leaf(int from, int to) {
    return new Block(from, to, NONE);
  }

  /** Returns a tree of halves, whose leaves have at most {@code leafSize} indices. */
  public static Block regular(int from, int to, int leafSize) {
    int middle = (from + to) >>> 1;
    return to - from <= leafSize
        ? leaf(from, to)
        : new Block(
            from, to, new Block[] {regular(from, middle, leafSize), regular(middle, to, leafSize)});
  }

  /** Returns a tree whose blocks have two to five parts of random sizes. */
  public static Block irregular(int from, int to, int leafSize, SplittableRandom random) {
    if (to - from <= leafSize) {
      return leaf(from, to);
    }
    IntStream inner = random.ints(random.nextInt(1, 5), from + 1, to);
    int[] cuts = IntStream.concat(inner, IntStream.of(from, to)).sorted().distinct().toArray();
    Block[] parts = new Block[cuts.length - 1];
    Arrays.setAll(parts, i -> irregular(cuts[i], cuts[i + 1], leafSize, random));
    return new Block(from, to, parts);
  }

  /** Returns the number of indices. */
  public int size() {
    return to - from;
  }

  /** Returns whether the block has no parts. */
  public boolean isLeaf() {
    return parts.length == 0;
  }

  /** Visits the leaves in order, on the calling thread. */
  public void forEachLeaf(Consumer<Block> action) {
    if (isLeaf()) {
      action.accept(this);
    }
    for (Block part : parts) {
      part.forEachLeaf(action);
    }
  }
}
