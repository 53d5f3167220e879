package dev.adws.samples.gauss;

import dev.adws.samples.cli.Checksum;
import dev.adws.samples.heat.Sweep;
import dev.adws.samples.tree.Block;
import dev.adws.samples.tree.Simulation;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Solves a random dense system with partial pivoting. A step clears one column. */
public final class Elimination implements Simulation {
  private static final int LEAF_ROWS = 8;

  /** Each ends with its right-hand side. */
  private final double[][] rows;

  private int column;

  /** Makes the system, which is the same for the same size. */
  public Elimination(int size) {
    rows = new double[size][];
    Arrays.setAll(rows, this::originalRow);
  }

  private double[] originalRow(int index) {
    return new SplittableRandom(index).doubles(rows.length + 1L, -1, 1).toArray();
  }

  @Override
  public int sweepsPerStep() {
    return 1;
  }

  @Override
  public Sweep prepare(int sweep) {
    int k = column++;
    int best = k;
    for (int i = k + 1; i < rows.length; i++) {
      best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
    }
    double[] pivot = rows[best];
    rows[best] = rows[k];
    rows[k] = pivot;
    return new Sweep(
        Block.regular(k + 1, rows.length, LEAF_ROWS),
        (long) Double.BYTES * (pivot.length - k),
        leaf -> clear(leaf, pivot, k));
  }

  private void clear(Block leaf, double[] pivot, int k) {
    for (int i = leaf.from(); i < leaf.to(); i++) {
      double[] row = rows[i];
      double factor = row[k] / pivot[k];
      for (int j = k + 1; j < row.length; j++) {
        row[j] -= factor * pivot[j];
      }
    }
  }

  /** Substitutes backwards. It is the solution once there has been a step for each row. */
  private double[] solution() {
    double[] x = new double[rows.length];
    for (int i = x.length - 1; i >= 0; i--) {
      double rest = rows[i][x.length];
      for (int j = i + 1; j < x.length; j++) {
        rest -= rows[i][j] * x[j];
      }
      x[i] = rest / rows[i][i];
    }
    return x;
  }

  /** Returns the largest error of an original equation, relative to the size of its terms. */
  public double residual() {
    double[] x = solution();
    double worst = 0;
    for (int i = 0; i < x.length; i++) {
      double[] row = originalRow(i);
      double error = -row[x.length];
      double terms = Math.abs(error);
      for (int j = 0; j < x.length; j++) {
        error += row[j] * x[j];
        terms += Math.abs(row[j] * x[j]);
      }
      worst = Math.max(worst, Math.abs(error) / terms);
    }
    return worst;
  }

  @Override
  public String checksum() {
    return Checksum.of(solution());
  }
}
