package dev.adws.samples.sph;

import dev.adws.samples.tree.MortonTree;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Sorts particles into square cells along the Z curve, and finds those near a point. */
final class Cells {
  private final double side;
  private final int across;

  /** A coordinate's bits, each moved to twice its place. */
  private final int[] spread;

  private final int[] starts;
  private final int[] unsorted;

  /** The cell of each sorted particle. */
  final int[] codes;

  Cells(double tank, double side, int particles) {
    this.side = side;
    this.across = (int) (tank / side) + 1;
    int bits = 32 - Integer.numberOfLeadingZeros(across - 1);
    this.spread = IntStream.range(0, across).map(c -> MortonTree.code(bits, 0, c)).toArray();
    this.starts = new int[code(across - 1, across - 1) + 2];
    this.unsorted = new int[particles];
    this.codes = new int[particles];
  }

  /** A counting sort, which keeps the order within a cell. */
  void sort(Particles from, Particles to) {
    Arrays.fill(starts, 0);
    for (int i = 0; i < codes.length; i++) {
      unsorted[i] = code(indexOf(from.x[i]), indexOf(from.y[i]));
      starts[unsorted[i]]++;
    }
    for (int cell = 1; cell < starts.length; cell++) {
      starts[cell] += starts[cell - 1];
    }
    for (int i = codes.length - 1; i >= 0; i--) {
      int place = --starts[unsorted[i]];
      codes[place] = unsorted[i];
      from.copy(i, to, place);
    }
  }

  /** Writes the start and end of the particles in each cell around a point, and counts the ints. */
  int around(double x, double y, int[] ranges) {
    int column = indexOf(x);
    int row = indexOf(y);
    int count = 0;
    for (int r = Math.max(0, row - 1); r <= Math.min(across - 1, row + 1); r++) {
      for (int c = Math.max(0, column - 1); c <= Math.min(across - 1, column + 1); c++) {
        ranges[count++] = starts[code(c, r)];
        ranges[count++] = starts[code(c, r) + 1];
      }
    }
    return count;
  }

  private int indexOf(double position) {
    return Math.max(0, Math.min((int) (position / side), across - 1));
  }

  private int code(int column, int row) {
    return spread[row] << 1 | spread[column];
  }
}
