package dev.adws.samples.heat;

import dev.adws.samples.grid.Grid;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A rectangle of the plate, and the tree of its quarters. The tree is built once, and every step
 * walks it.
 *
 * <p>Rows are cut evenly into an even number of bands, so that the upper and the lower half of the
 * plate are the same work. Columns are cut on cache lines, so that no two leaves write the same
 * line, and as far as possible {@link #MAX_SIDE} apart, which is the vector kernel's fastest width.
 */
public final class Tile {
  /** The most rows, and the most columns, that a leaf has. */
  public static final int MAX_SIDE = 64;

  private final int left;
  private final int top;
  private final int width;
  private final int height;
  private final Tile[] parts;

  private Tile(int[] columnCuts, int[] rowCuts) {
    left = columnCuts[0];
    top = rowCuts[0];
    width = columnCuts[columnCuts.length - 1] - left;
    height = rowCuts[rowCuts.length - 1] - top;
    boolean leaf = columnCuts.length == 2 && rowCuts.length == 2;
    parts = leaf ? new Tile[0] : quarters(columnCuts, rowCuts);
  }

  /** Returns the root of the tree that covers a plate. */
  public static Tile covering(int width, int height) {
    return new Tile(columnCuts(width), rowCuts(height));
  }

  private static int[] columnCuts(int width) {
    int bands = bandsIn(width);
    // The last band is at least one line wide, so that a whole vector fits into it.
    int lastCut = Math.max(0, width / Grid.LINE - 1) * Grid.LINE;
    int[] cuts = new int[bands + 1];
    Arrays.setAll(cuts, i -> i == bands ? width : Math.min(i * MAX_SIDE, lastCut));
    return cuts;
  }

  private static int[] rowCuts(int height) {
    int fewest = bandsIn(height);
    int bands = fewest == 1 ? 1 : fewest + fewest % 2;
    int[] cuts = new int[bands + 1];
    Arrays.setAll(cuts, i -> (int) ((long) height * i / bands));
    return cuts;
  }

  private static int bandsIn(int extent) {
    return (extent - 1) / MAX_SIDE + 1;
  }

  private static Tile[] quarters(int[] columnCuts, int[] rowCuts) {
    return halves(rowCuts)
        .flatMap(rows -> halves(columnCuts).map(columns -> new Tile(columns, rows)))
        .toArray(Tile[]::new);
  }

  private static Stream<int[]> halves(int[] cuts) {
    if (cuts.length == 2) {
      return Stream.of(cuts);
    }
    int middle = cuts.length / 2;
    return Stream.of(
        Arrays.copyOfRange(cuts, 0, middle + 1), Arrays.copyOfRange(cuts, middle, cuts.length));
  }

  /** Returns the first column. */
  public int left() {
    return left;
  }

  /** Returns the first row. */
  public int top() {
    return top;
  }

  /** Returns the number of columns. */
  public int width() {
    return width;
  }

  /** Returns the number of rows. */
  public int height() {
    return height;
  }

  /** Returns the number of cells, which is the tile's work. */
  public int cells() {
    return width * height;
  }

  /** Returns whether the tile has no parts. */
  public boolean isLeaf() {
    return parts.length == 0;
  }

  /**
   * Returns the quarters, upper ones first, or the halves of a tile that is one band thick. To
   * spare each step an allocation this is not a copy, and must not be changed.
   */
  public Tile[] parts() {
    return parts;
  }

  /** Returns all the leaves, row by row. */
  public List<Tile> leaves() {
    return leavesInTreeOrder()
        .sorted(Comparator.comparingInt(Tile::top).thenComparingInt(Tile::left))
        .toList();
  }

  private Stream<Tile> leavesInTreeOrder() {
    return isLeaf() ? Stream.of(this) : Arrays.stream(parts).flatMap(Tile::leavesInTreeOrder);
  }
}
