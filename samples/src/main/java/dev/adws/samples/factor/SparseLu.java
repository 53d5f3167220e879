package dev.adws.samples.factor;

import dev.adws.samples.flow.Noise;
import dev.adws.scheduler.Dataflow;
import dev.adws.scheduler.dataflow.FlowBuffer;

/** The L and U of a matrix most of whose tiles are zero. Those get no memory until they fill in. */
public final class SparseLu extends Factorisation {
  private static final double DENSITY = 0.1;

  /** A pseudo-random matrix, in tiles of {@code side} x {@code side}. */
  public SparseLu(int size, int side) {
    super(size, side);
  }

  @Override
  public double entry(int row, int column) {
    boolean stored = isStored(row / kernels.side(), column / kernels.side());
    return stored ? Noise.unit(row, column) + (row == column ? size : 0) : 0;
  }

  @Override
  boolean isStored(int row, int column) {
    return Math.abs(row - column) <= 1 || Noise.unit(-1 - row, column) < DENSITY;
  }

  @Override
  void factorise(Dataflow flow, FlowBuffer[][] a) {
    for (int k = 0; k < tiles; k++) {
      FlowBuffer pivot = a[k][k];
      flow.task("factor").updates(pivot).spawn(data -> kernels.lu(data.get(pivot)));
      for (int i = k + 1; i < tiles; i++) {
        FlowBuffer inRow = a[k][i];
        FlowBuffer inColumn = a[i][k];
        if (inRow != null) {
          flow.task("solve row")
              .reads(pivot)
              .updates(inRow)
              .spawn(data -> kernels.solveLeft(data.get(inRow), data.get(pivot)));
        }
        if (inColumn != null) {
          flow.task("solve column")
              .reads(pivot)
              .updates(inColumn)
              .spawn(data -> kernels.solveRight(data.get(inColumn), data.get(pivot), false));
        }
      }
      for (int i = k + 1; i < tiles; i++) {
        for (int j = k + 1; j < tiles && a[i][k] != null; j++) {
          if (a[k][j] != null) {
            a[i][j] = a[i][j] != null ? a[i][j] : newTile(flow, i, j);
            update(flow, a[i][j], a[i][k], a[k][j]);
          }
        }
      }
    }
  }

  private void update(Dataflow flow, FlowBuffer tile, FlowBuffer left, FlowBuffer right) {
    flow.task("update")
        .reads(left, right)
        .updates(tile)
        .spawn(
            data ->
                kernels.subtractProduct(data.get(tile), data.get(left), data.get(right), false));
  }

  @Override
  void factoriseSerially(double[][] a) {
    TileKernels.lu(a);
  }
}
