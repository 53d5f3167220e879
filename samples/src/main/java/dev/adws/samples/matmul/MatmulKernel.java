package dev.adws.samples.matmul;

import dev.adws.samples.grid.Grid;

/** The leaf of matmul. */
public interface MatmulKernel {
  /** Adds one term of {@code a * b} to {@code c}. The three grids have the same size. */
  void accumulate(Grid a, Grid b, Grid c, Term term);
}
