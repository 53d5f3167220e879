package dev.adws.samples.matmul;

import dev.adws.samples.grid.Grid;
import java.util.Arrays;
import java.util.Random;

/**
 * The square matrices of {@code C += A * B}.
 *
 * <p>A and B hold pseudo-random whole numbers from -8 to 8. Every sum is then exact in a float, so
 * C has the same bits whether or not a kernel fuses its multiplications and additions.
 */
public final class Product {
  private static final int LARGEST_ENTRY = 8;

  private final Grid a;
  private final Grid b;
  private final Grid c;
  private final MatmulKernel kernel;

  /** Makes matrices of {@code size} rows and columns, the same every time. C is zero. */
  public Product(int size, MatmulKernel kernel) {
    int side = Math.toIntExact(paddedSide(size));
    this.a = randomMatrix(size, side, new Random(1));
    this.b = randomMatrix(size, side, new Random(2));
    this.c = new Grid(side, side, 0);
    this.kernel = kernel;
  }

  static long paddedSide(int size) {
    return (size + Span.GRAIN - 1L) / Span.GRAIN * Span.GRAIN;
  }

  private static Grid randomMatrix(int size, int side, Random random) {
    Grid matrix = new Grid(side, side, 0);
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        int entry = random.nextInt(2 * LARGEST_ENTRY + 1) - LARGEST_ENTRY;
        matrix.set(x, y, entry);
      }
    }
    return matrix;
  }

  /** Returns the term that is the whole product. */
  public Term whole() {
    Span all = new Span(0, c.width());
    return new Term(all, all, all);
  }

  /** Adds a leaf to C. Leaves that cover different cells of C may be added at the same time. */
  public void accumulate(Term leaf) {
    kernel.accumulate(a, b, c, leaf);
  }

  /** Adds any term to C, on the calling thread. */
  public void accumulateSerially(Term term) {
    if (term.isLeaf()) {
      accumulate(term);
      return;
    }
    term.formerTerms().forEach(this::accumulateSerially);
    term.latterTerms().forEach(this::accumulateSerially);
  }

  /** Sets C to zero. */
  public void clear() {
    Arrays.fill(c.cells(), 0);
  }

  /** Returns C, padding included. */
  public Grid result() {
    return c;
  }
}
