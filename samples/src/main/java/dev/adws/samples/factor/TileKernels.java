package dev.adws.samples.factor;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * Operations on square tiles of doubles, which lie row by row in buffers. Each copies its tiles to
 * arrays, whose loops the JIT compiler vectorises, and changes only its first.
 */
public record TileKernels(int side) {
  /** Returns the size of a tile. */
  public int bytes() {
    return side * side * Double.BYTES;
  }

  /** Replaces a symmetric tile by its L, with zeros above the diagonal. */
  public void cholesky(ByteBuffer tile) {
    double[][] upper = load(tile);
    choleskyUpper(upper);
    store(transposed(upper), tile);
  }

  /** Replaces a symmetric matrix by the transpose of its L. */
  static void choleskyUpper(double[][] a) {
    for (int k = 0; k < a.length; k++) {
      Arrays.fill(a[k], 0, k, 0);
      scale(a[k], 1 / Math.sqrt(a[k][k]));
      for (int i = k + 1; i < a.length; i++) {
        subtract(a[i], a[k][i], a[k], i);
      }
    }
  }

  /** Replaces a tile by its L, without the diagonal of ones, and its U. There is no pivoting. */
  void lu(ByteBuffer tile) {
    double[][] a = load(tile);
    lu(a);
    store(a, tile);
  }

  static void lu(double[][] a) {
    for (int k = 0; k < a.length; k++) {
      for (int i = k + 1; i < a.length; i++) {
        a[i][k] /= a[k][k];
        subtract(a[i], a[i][k], a[k], k + 1);
      }
    }
  }

  /** {@code B := B U^-1}, where U is the upper triangle of {@code factor} or of its transpose. */
  public void solveRight(ByteBuffer b, ByteBuffer factor, boolean transpose) {
    double[][] upper = transpose ? transposed(load(factor)) : load(factor);
    double[][] columns = transposed(load(b));
    for (int k = 0; k < side; k++) {
      scale(columns[k], 1 / upper[k][k]);
      for (int j = k + 1; j < side; j++) {
        subtract(columns[j], upper[k][j], columns[k], 0);
      }
    }
    store(transposed(columns), b);
  }

  /** {@code B := L^-1 B}, where L is the lower triangle of {@code factor} with ones between. */
  void solveLeft(ByteBuffer b, ByteBuffer factor) {
    double[][] lower = load(factor);
    double[][] rows = load(b);
    for (int i = 1; i < side; i++) {
      for (int k = 0; k < i; k++) {
        subtract(rows[i], lower[i][k], rows[k], 0);
      }
    }
    store(rows, b);
  }

  /** {@code C := C - A B}, or the same with the transpose of B. */
  public void subtractProduct(ByteBuffer c, ByteBuffer a, ByteBuffer b, boolean transpose) {
    double[][] left = load(a);
    double[][] right = transpose ? transposed(load(b)) : load(b);
    double[][] rows = load(c);
    for (int i = 0; i < side; i++) {
      for (int k = 0; k < side; k++) {
        subtract(rows[i], left[i][k], right[k], 0);
      }
    }
    store(rows, c);
  }

  private static void subtract(double[] row, double factor, double[] other, int from) {
    for (int j = from; j < row.length; j++) {
      row[j] -= factor * other[j];
    }
  }

  private static void scale(double[] row, double factor) {
    for (int j = 0; j < row.length; j++) {
      row[j] *= factor;
    }
  }

  private double[][] load(ByteBuffer tile) {
    DoubleBuffer cells = tile.asDoubleBuffer();
    double[][] rows = new double[side][side];
    for (double[] row : rows) {
      cells.get(row);
    }
    return rows;
  }

  private static void store(double[][] rows, ByteBuffer tile) {
    DoubleBuffer cells = tile.asDoubleBuffer();
    for (double[] row : rows) {
      cells.put(row);
    }
  }

  /** Transposes in place. */
  static double[][] transposed(double[][] a) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < i; j++) {
        double lower = a[i][j];
        a[i][j] = a[j][i];
        a[j][i] = lower;
      }
    }
    return a;
  }
}
