package dev.adws.samples.matmul;

import java.util.List;

/** A part of the product: {@code C[rows, columns] += A[rows, inner] * B[inner, columns]}. */
public record Term(Span rows, Span columns, Span inner) {
  /** The paper's cut-off. Halving keeps the three spans within one grain of each other. */
  private static final int MAX_LEAF_SIDE = 128;

  /** Returns whether the kernel takes this term whole. */
  public boolean isLeaf() {
    return Math.max(rows.length(), Math.max(columns.length(), inner.length())) <= MAX_LEAF_SIDE;
  }

  /** Returns the number of cells of C. Among terms of one group, this is their relative work. */
  public int cells() {
    return rows.length() * columns.length();
  }

  long multiplications() {
    return (long) cells() * inner.length();
  }

  /** Returns A11 B11, A21 B11, A11 B12 and A21 B12, each of which adds to a quarter of its own. */
  public List<Term> formerTerms() {
    return quarters(inner.firstHalf());
  }

  /** Returns A12 B21, A22 B21, A12 B22 and A22 B22: the same quarters, in the same order. */
  public List<Term> latterTerms() {
    return quarters(inner.secondHalf());
  }

  private List<Term> quarters(Span half) {
    return List.of(
        new Term(rows.firstHalf(), columns.firstHalf(), half),
        new Term(rows.secondHalf(), columns.firstHalf(), half),
        new Term(rows.firstHalf(), columns.secondHalf(), half),
        new Term(rows.secondHalf(), columns.secondHalf(), half));
  }
}
