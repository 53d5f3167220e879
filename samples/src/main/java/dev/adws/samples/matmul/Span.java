package dev.adws.samples.matmul;

/** The rows or columns from {@code start} up to {@code end}, both multiples of {@link #GRAIN}. */
public record Span(int start, int end) {
  /** Matrices are padded with zeros to a multiple of this, so that kernels meet no remainders. */
  static final int GRAIN = 32;

  /** Returns the number of rows or columns. */
  public int length() {
    return end - start;
  }

  Span firstHalf() {
    return new Span(start, middle());
  }

  Span secondHalf() {
    return new Span(middle(), end);
  }

  private int middle() {
    return start + length() / GRAIN / 2 * GRAIN;
  }
}
