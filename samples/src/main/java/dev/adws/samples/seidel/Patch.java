package dev.adws.samples.seidel;

import dev.adws.samples.flow.Noise;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/** A block of the grid, with its leaf kernel. Its cells lie row by row in a buffer. */
public record Patch(int top, int left, int height, int width) {
  private static final int CELL = Double.BYTES;

  /** Returns the size of the cells' buffer. */
  public int bytes() {
    return height * width * CELL;
  }

  /** Gives the cells their first values. */
  public void fill(ByteBuffer cells) {
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        cells.putDouble((y * width + x) * CELL, Noise.unit(top + y, left + x));
      }
    }
  }

  /** Replaces each cell, in place and in order, by a mean of itself and its neighbours. */
  public void relax(ByteBuffer cells, Side above, Side below, Side before, Side after) {
    double[] upper = new double[width];
    double[] row = new double[width + 1];
    double[] lower = new double[width + 1];
    DoubleBuffer all = cells.asDoubleBuffer();
    Arrays.setAll(upper, above::get);
    all.get(0, row, 0, width);
    for (int y = 0; y < height; y++) {
      if (y + 1 < height) {
        all.get((y + 1) * width, lower, 0, width);
      } else {
        for (int x = 0; x < width; x++) {
          lower[x] = below.get(x);
        }
      }
      row[width] = after.get(y);
      double west = before.get(y);
      for (int x = 0; x < width; x++) {
        west = mean(upper[x], lower[x], row[x], row[x + 1], west);
        upper[x] = west;
      }
      all.put(y * width, upper);
      double[] free = row;
      row = lower;
      lower = free;
    }
  }

  /** The western value has only just been computed, so it comes last. */
  static double mean(double north, double south, double centre, double east, double west) {
    return 0.2 * ((north + south) + (centre + east)) + 0.2 * west;
  }

  /** Returns one of the block's rows. */
  public Side row(ByteBuffer cells, int y) {
    return new Side(cells, y * width * CELL, CELL);
  }

  /** Returns one of the block's columns. */
  public Side column(ByteBuffer cells, int x) {
    return new Side(cells, x * CELL, width * CELL);
  }

  /** Copies the cells into the whole grid. */
  public void copyTo(ByteBuffer cells, double[][] grid) {
    DoubleBuffer all = cells.asDoubleBuffer();
    for (int y = 0; y < height; y++) {
      all.get(grid[top + y], left, width);
    }
  }
}
