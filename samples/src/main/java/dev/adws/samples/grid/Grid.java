package dev.adws.samples.grid;

import java.util.Arrays;

/**
 * A rectangle of floats in one array, row by row, inside a border that is one cell wide.
 *
 * <p>Every row starts on a cache line. Rows are an odd number of lines apart, so that a column
 * spreads over all the sets of a cache, even when the width is a power of two.
 */
public final class Grid {
  /** The floats in a cache line. */
  public static final int LINE = 16;

  /** The floats in 4 KB. */
  public static final int PAGE = 1024;

  private static final long MAX_CELLS = Integer.MAX_VALUE - 2L * PAGE;

  private final int width;
  private final int height;
  private final int stride;
  private final int origin;
  private final float[] cells;

  /**
   * Allocates a grid of zeros.
   *
   * @param shift how many floats further into its page the grid starts: a multiple of {@link #LINE}
   *     below {@link #PAGE}
   * @throws IllegalArgumentException unless {@link #canHave} allows the size
   */
  public Grid(int width, int height, int shift) {
    if (!canHave(width, height)) {
      throw new IllegalArgumentException("a grid cannot be " + width + " x " + height);
    }
    this.width = width;
    this.height = height;
    this.stride = (int) strideOf(width);
    this.origin = LINE - AlignedArrays.HEADER + shift + stride;
    this.cells = AlignedArrays.allocate(origin + (height + 1) * stride);
  }

  /** Returns whether a grid of this size is not empty, and fits an array. */
  public static boolean canHave(long width, long height) {
    return width > 0 && height > 0 && height + 2 <= MAX_CELLS / strideOf(width);
  }

  /** Returns the memory that such a grid occupies in a cache, border and padding included. */
  public static long bytes(long width, long height) {
    return strideOf(width) * (height + 2) * Float.BYTES;
  }

  private static long strideOf(long width) {
    long lines = (width + 2 + LINE - 1) / LINE;
    return (lines | 1) * LINE;
  }

  /** Returns the number of columns, without the border. */
  public int width() {
    return width;
  }

  /** Returns the number of rows, without the border. */
  public int height() {
    return height;
  }

  /** Returns the distance in {@link #cells} from one row to the next. */
  public int stride() {
    return stride;
  }

  /** Returns the array itself, for kernels. */
  public float[] cells() {
    return cells;
  }

  /** Returns a cell's place in {@link #cells}. The border is at -1, and at the width or height. */
  public int index(int x, int y) {
    return origin + y * stride + x;
  }

  /** Returns a cell's value. */
  public float get(int x, int y) {
    return cells[index(x, y)];
  }

  /** Changes a cell's value. */
  public void set(int x, int y, float value) {
    cells[index(x, y)] = value;
  }

  /** Returns whether another grid has the same size, and the same bits inside its border. */
  public boolean hasSameCells(Grid other) {
    boolean same = width == other.width && height == other.height;
    for (int y = 0; same && y < height; y++) {
      int row = index(0, y);
      int otherRow = other.index(0, y);
      same = Arrays.equals(cells, row, row + width, other.cells, otherRow, otherRow + width);
    }
    return same;
  }

  /** Returns 16 hex digits that depend on every bit inside the border: FNV-1a, a cell at a time. */
  public String checksum() {
    long hash = 0xcbf29ce484222325L;
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        hash = (hash ^ Integer.toUnsignedLong(Float.floatToIntBits(get(x, y)))) * 0x100000001b3L;
      }
    }
    return String.format("%016x", hash);
  }
}
