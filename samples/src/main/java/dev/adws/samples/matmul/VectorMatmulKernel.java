package dev.adws.samples.matmul;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.adws.samples.grid.Grid;
import dev.adws.samples.grid.VmOptions;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The product in fused multiply-adds. A block of C, four rows of two or four vectors, stays in
 * registers while the whole inner span is added to it. The blocks are written out in full because
 * only local variables become registers.
 */
public final class VectorMatmulKernel implements MatmulKernel {
  private static final VectorSpecies<Float> SPECIES =
      2 * FloatVector.SPECIES_PREFERRED.length() <= Span.GRAIN
          ? FloatVector.SPECIES_PREFERRED
          : FloatVector.SPECIES_512;
  private static final int LANES = SPECIES.length();
  private static final int BLOCK_ROWS = 4;

  /** The wide block needs 21 registers. Below 512 bits, x86 has only 16. */
  private static final boolean WIDE_BLOCK_FITS = SPECIES.vectorBitSize() == 512;

  /** Without the instruction, the JDK emulates it hundreds of times slower than plain loops. */
  private static final boolean HAS_FMA = VmOptions.isOn("UseFMA");

  private final MatmulKernel withoutFma = new ScalarMatmulKernel();

  @Override
  public void accumulate(Grid a, Grid b, Grid c, Term term) {
    if (!HAS_FMA) {
      withoutFma.accumulate(a, b, c, term);
      return;
    }
    int k = term.inner().start();
    int depth = term.inner().length();
    int x = term.columns().start();
    while (x < term.columns().end()) {
      boolean wide = WIDE_BLOCK_FITS && x + 4 * LANES <= term.columns().end();
      int bAt = b.index(x, k);
      for (int y = term.rows().start(); y < term.rows().end(); y += BLOCK_ROWS) {
        int aAt = a.index(k, y);
        int cAt = c.index(x, y);
        if (wide) {
          wideBlock(a.cells(), aAt, b.cells(), bAt, c.cells(), cAt, c.stride(), depth);
        } else {
          narrowBlock(a.cells(), aAt, b.cells(), bAt, c.cells(), cAt, c.stride(), depth);
        }
      }
      x += (wide ? 4 : 2) * LANES;
    }
  }

  private static void wideBlock(
      float[] a, int aAt, float[] b, int bAt, float[] c, int cAt, int stride, int depth) {
    FloatVector c00 = fromArray(SPECIES, c, cAt);
    FloatVector c01 = fromArray(SPECIES, c, cAt + LANES);
    FloatVector c02 = fromArray(SPECIES, c, cAt + 2 * LANES);
    FloatVector c03 = fromArray(SPECIES, c, cAt + 3 * LANES);
    FloatVector c10 = fromArray(SPECIES, c, cAt + stride);
    FloatVector c11 = fromArray(SPECIES, c, cAt + stride + LANES);
    FloatVector c12 = fromArray(SPECIES, c, cAt + stride + 2 * LANES);
    FloatVector c13 = fromArray(SPECIES, c, cAt + stride + 3 * LANES);
    FloatVector c20 = fromArray(SPECIES, c, cAt + 2 * stride);
    FloatVector c21 = fromArray(SPECIES, c, cAt + 2 * stride + LANES);
    FloatVector c22 = fromArray(SPECIES, c, cAt + 2 * stride + 2 * LANES);
    FloatVector c23 = fromArray(SPECIES, c, cAt + 2 * stride + 3 * LANES);
    FloatVector c30 = fromArray(SPECIES, c, cAt + 3 * stride);
    FloatVector c31 = fromArray(SPECIES, c, cAt + 3 * stride + LANES);
    FloatVector c32 = fromArray(SPECIES, c, cAt + 3 * stride + 2 * LANES);
    FloatVector c33 = fromArray(SPECIES, c, cAt + 3 * stride + 3 * LANES);
    for (int k = 0, bRow = bAt; k < depth; k++, bRow += stride) {
      FloatVector b0 = fromArray(SPECIES, b, bRow);
      FloatVector b1 = fromArray(SPECIES, b, bRow + LANES);
      FloatVector b2 = fromArray(SPECIES, b, bRow + 2 * LANES);
      FloatVector b3 = fromArray(SPECIES, b, bRow + 3 * LANES);
      FloatVector a0 = broadcast(SPECIES, a[aAt + k]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      c02 = a0.fma(b2, c02);
      c03 = a0.fma(b3, c03);
      FloatVector a1 = broadcast(SPECIES, a[aAt + stride + k]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      c12 = a1.fma(b2, c12);
      c13 = a1.fma(b3, c13);
      FloatVector a2 = broadcast(SPECIES, a[aAt + 2 * stride + k]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      c22 = a2.fma(b2, c22);
      c23 = a2.fma(b3, c23);
      FloatVector a3 = broadcast(SPECIES, a[aAt + 3 * stride + k]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
      c32 = a3.fma(b2, c32);
      c33 = a3.fma(b3, c33);
    }
    c00.intoArray(c, cAt);
    c01.intoArray(c, cAt + LANES);
    c02.intoArray(c, cAt + 2 * LANES);
    c03.intoArray(c, cAt + 3 * LANES);
    c10.intoArray(c, cAt + stride);
    c11.intoArray(c, cAt + stride + LANES);
    c12.intoArray(c, cAt + stride + 2 * LANES);
    c13.intoArray(c, cAt + stride + 3 * LANES);
    c20.intoArray(c, cAt + 2 * stride);
    c21.intoArray(c, cAt + 2 * stride + LANES);
    c22.intoArray(c, cAt + 2 * stride + 2 * LANES);
    c23.intoArray(c, cAt + 2 * stride + 3 * LANES);
    c30.intoArray(c, cAt + 3 * stride);
    c31.intoArray(c, cAt + 3 * stride + LANES);
    c32.intoArray(c, cAt + 3 * stride + 2 * LANES);
    c33.intoArray(c, cAt + 3 * stride + 3 * LANES);
  }

  private static void narrowBlock(
      float[] a, int aAt, float[] b, int bAt, float[] c, int cAt, int stride, int depth) {
    FloatVector c00 = fromArray(SPECIES, c, cAt);
    FloatVector c01 = fromArray(SPECIES, c, cAt + LANES);
    FloatVector c10 = fromArray(SPECIES, c, cAt + stride);
    FloatVector c11 = fromArray(SPECIES, c, cAt + stride + LANES);
    FloatVector c20 = fromArray(SPECIES, c, cAt + 2 * stride);
    FloatVector c21 = fromArray(SPECIES, c, cAt + 2 * stride + LANES);
    FloatVector c30 = fromArray(SPECIES, c, cAt + 3 * stride);
    FloatVector c31 = fromArray(SPECIES, c, cAt + 3 * stride + LANES);
    for (int k = 0, bRow = bAt; k < depth; k++, bRow += stride) {
      FloatVector b0 = fromArray(SPECIES, b, bRow);
      FloatVector b1 = fromArray(SPECIES, b, bRow + LANES);
      FloatVector a0 = broadcast(SPECIES, a[aAt + k]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      FloatVector a1 = broadcast(SPECIES, a[aAt + stride + k]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      FloatVector a2 = broadcast(SPECIES, a[aAt + 2 * stride + k]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      FloatVector a3 = broadcast(SPECIES, a[aAt + 3 * stride + k]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
    }
    c00.intoArray(c, cAt);
    c01.intoArray(c, cAt + LANES);
    c10.intoArray(c, cAt + stride);
    c11.intoArray(c, cAt + stride + LANES);
    c20.intoArray(c, cAt + 2 * stride);
    c21.intoArray(c, cAt + 2 * stride + LANES);
    c30.intoArray(c, cAt + 3 * stride);
    c31.intoArray(c, cAt + 3 * stride + LANES);
  }
}
