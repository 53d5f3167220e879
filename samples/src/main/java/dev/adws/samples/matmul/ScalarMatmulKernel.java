package dev.adws.samples.matmul;

import dev.adws.samples.grid.Grid;

/** The product in plain loops, ordered so that the innermost one runs along rows. */
public final class ScalarMatmulKernel implements MatmulKernel {
  @Override
  public void accumulate(Grid a, Grid b, Grid c, Term term) {
    int left = term.columns().start();
    int width = term.columns().length();
    float[] bCells = b.cells();
    float[] cCells = c.cells();
    for (int row = term.rows().start(); row < term.rows().end(); row++) {
      int cRow = c.index(left, row);
      for (int k = term.inner().start(); k < term.inner().end(); k++) {
        float factor = a.get(k, row);
        int bRow = b.index(left, k);
        for (int x = 0; x < width; x++) {
          cCells[cRow + x] += factor * bCells[bRow + x];
        }
      }
    }
  }
}
