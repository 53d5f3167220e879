package dev.adws.samples.tree;

import java.util.ArrayList;
import java.util.List;

/** Quadtrees and octrees over points that are sorted along the Z curve. */
public final class MortonTree {
  private MortonTree() {}

  /** Returns the place on the curve of a cell, each of whose coordinates has {@code bits} bits. */
  public static int code(int bits, int... coordinates) {
    int code = 0;
    for (int bit = bits - 1; bit >= 0; bit--) {
      for (int coordinate : coordinates) {
        code = code << 1 | (coordinate >> bit & 1);
      }
    }
    return code;
  }

  /** Returns the tree of ascending codes. A leaf has few points, or those of a single cell. */
  public static Block of(int[] codes, int dimensions, int leafSize) {
    return build(codes, 0, codes.length, dimensions, leafSize);
  }

  private static Block build(int[] codes, int from, int to, int dimensions, int leafSize) {
    if (to - from <= leafSize || codes[from] == codes[to - 1]) {
      return Block.leaf(from, to);
    }
    // Levels at which all the points lie in one quadrant are skipped.
    int highestDifferent = 31 - Integer.numberOfLeadingZeros(codes[from] ^ codes[to - 1]);
    int shift = highestDifferent / dimensions * dimensions;
    List<Block> parts = new ArrayList<>();
    for (int start = from; start < to; ) {
      int end = endOfQuadrant(codes, start, to, shift);
      parts.add(build(codes, start, end, dimensions, leafSize));
      start = end;
    }
    return new Block(from, to, parts.toArray(Block[]::new));
  }

  private static int endOfQuadrant(int[] codes, int start, int to, int shift) {
    int low = start;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (codes[middle] >> shift == codes[start] >> shift) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
