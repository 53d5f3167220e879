package dev.adws.samples.factor;

import dev.adws.samples.flow.Noise;
import dev.adws.scheduler.Dataflow;
import dev.adws.scheduler.dataflow.FlowBuffer;

/** The L of a dense, symmetric and positive definite matrix. */
public final class Cholesky extends Factorisation {
  /** A pseudo-random matrix, in tiles of {@code side} x {@code side}. */
  public Cholesky(int size, int side) {
    super(size, side);
  }

  @Override
  public double entry(int row, int column) {
    return Noise.unit(Math.max(row, column), Math.min(row, column)) + (row == column ? size : 0);
  }

  @Override
  boolean isStored(int row, int column) {
    return column <= row;
  }

  @Override
  void factorise(Dataflow flow, FlowBuffer[][] a) {
    for (int k = 0; k < tiles; k++) {
      FlowBuffer pivot = a[k][k];
      flow.task("factor").updates(pivot).spawn(data -> kernels.cholesky(data.get(pivot)));
      for (int i = k + 1; i < tiles; i++) {
        FlowBuffer left = a[i][k];
        flow.task("solve")
            .reads(pivot)
            .updates(left)
            .spawn(data -> kernels.solveRight(data.get(left), data.get(pivot), true));
        for (int j = k + 1; j <= i; j++) {
          FlowBuffer right = a[j][k];
          FlowBuffer tile = a[i][j];
          flow.task("update")
              .reads(left, right)
              .updates(tile)
              .spawn(
                  data ->
                      kernels.subtractProduct(
                          data.get(tile), data.get(left), data.get(right), true));
        }
      }
    }
  }

  @Override
  void factoriseSerially(double[][] a) {
    TileKernels.choleskyUpper(a);
    TileKernels.transposed(a);
  }
}
