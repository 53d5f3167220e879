package dev.adws.samples.search;

/**
 * A board whose first rows have a queen each. The masks have a bit for each column of the next row.
 *
 * @param all every column
 * @param columns those that have a queen
 * @param left those attacked along one diagonal
 * @param right those attacked along the other
 */
public record Queens(int all, int columns, int left, int right) implements Node {
  /** With this few rows to go, a task searches by itself. */
  private static final int SERIAL_ROWS = 7;

  /** Returns the empty board. */
  public static Queens board(int size) {
    return new Queens((1 << size) - 1, 0, 0, 0);
  }

  private int free() {
    return all & ~(columns | left | right);
  }

  private boolean isSmall() {
    return Integer.bitCount(all & ~columns) <= SERIAL_ROWS;
  }

  @Override
  public int children() {
    return isSmall() ? 0 : Integer.bitCount(free());
  }

  @Override
  public Node child(int index) {
    int free = free();
    for (int i = 0; i < index; i++) {
      free &= free - 1;
    }
    int queen = Integer.lowestOneBit(free);
    return new Queens(all, columns | queen, (left | queen) << 1, (right | queen) >>> 1);
  }

  @Override
  public long count() {
    return isSmall() ? solutions(columns, left, right) : 0;
  }

  private long solutions(int taken, int fromLeft, int fromRight) {
    long found = taken == all ? 1 : 0;
    for (int free = all & ~(taken | fromLeft | fromRight); free != 0; free &= free - 1) {
      int queen = Integer.lowestOneBit(free);
      found += solutions(taken | queen, (fromLeft | queen) << 1, (fromRight | queen) >>> 1);
    }
    return found;
  }
}
