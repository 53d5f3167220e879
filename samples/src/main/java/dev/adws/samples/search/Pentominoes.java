package dev.adws.samples.search;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A board of 60 cells that is being filled with the twelve pentominoes, lowest free cell first. */
public final class Pentominoes implements Node {
  private static final int CELLS = 60;

  /** With this few pieces to go, a task searches by itself. */
  private static final int SERIAL_PIECES = 8;

  /** Each piece's rows, separated by slashes. */
  private static final List<String> SHAPES =
      List.of(
          ".##/##./.#.",
          "#####",
          "####/#...",
          "##../.###",
          "###/##.",
          "###/.#./.#.",
          "#.#/###",
          "#../#../###",
          "#../##./.##",
          ".#./###/.#.",
          "####/.#..",
          "##./.#./.##");

  /** By its lowest cell and its piece, the cells of each way to lay a piece. */
  private final long[][][] placements;

  private final long filled;
  private final int unused;

  /** The placements that fit, and their pieces; none if this node searches by itself. */
  private final LongArrayList moves = new LongArrayList(0);

  private final IntArrayList pieces = new IntArrayList(0);

  private Pentominoes(long[][][] placements, long filled, int unused) {
    this.placements = placements;
    this.filled = filled;
    this.unused = unused;
    for (int left = isSmall() ? 0 : unused; left != 0; left &= left - 1) {
      int piece = Integer.numberOfTrailingZeros(left);
      for (long cells : placements[Long.numberOfTrailingZeros(~filled)][piece]) {
        if ((cells & filled) == 0) {
          moves.add(cells);
          pieces.add(piece);
        }
      }
    }
  }

  /** Returns the empty board whose short side, a divisor of 60, is {@code width}. */
  public static Pentominoes board(int width) {
    long[][][] placements = new long[CELLS][SHAPES.size()][];
    for (int piece = 0; piece < SHAPES.size(); piece++) {
      String[] rows = SHAPES.get(piece).split("/", -1);
      long[] all =
          IntStream.range(0, 8 * CELLS)
              .mapToLong(i -> lay(rows, i % 8, i / 8, width))
              .distinct()
              .toArray();
      for (int cell = 0; cell < CELLS; cell++) {
        long lowest = 1L << cell;
        placements[cell][piece] =
            Arrays.stream(all).filter(cells -> Long.lowestOneBit(cells) == lowest).toArray();
      }
    }
    return new Pentominoes(placements, 0, (1 << SHAPES.size()) - 1);
  }

  /** The cells of a piece in one of eight orientations, from a corner; 0 if it sticks out. */
  private static long lay(String[] rows, int orientation, int corner, int width) {
    long cells = 0;
    for (int r = 0; r < rows.length; r++) {
      for (int c = rows[r].indexOf('#'); c >= 0; c = rows[r].indexOf('#', c + 1)) {
        int along = (orientation & 1) == 0 ? r : rows.length - 1 - r;
        int across = (orientation & 2) == 0 ? c : rows[r].length() - 1 - c;
        int y = corner / width + (orientation < 4 ? along : across);
        int x = corner % width + (orientation < 4 ? across : along);
        if (x >= width || y >= CELLS / width) {
          return 0;
        }
        cells |= 1L << (y * width + x);
      }
    }
    return cells;
  }

  private boolean isSmall() {
    return Integer.bitCount(unused) <= SERIAL_PIECES;
  }

  @Override
  public int children() {
    return moves.size();
  }

  @Override
  public Node child(int index) {
    return new Pentominoes(
        placements, filled | moves.get(index), unused & ~(1 << pieces.get(index)));
  }

  @Override
  public long count() {
    return isSmall() ? solutions(filled, unused) : 0;
  }

  private long solutions(long taken, int spare) {
    if (spare == 0) {
      return 1;
    }
    long found = 0;
    long[][] byPiece = placements[Long.numberOfTrailingZeros(~taken)];
    for (int left = spare; left != 0; left &= left - 1) {
      for (long cells : byPiece[Integer.numberOfTrailingZeros(left)]) {
        if ((cells & taken) == 0) {
          found += solutions(taken | cells, spare & ~Integer.lowestOneBit(left));
        }
      }
    }
    return found;
  }
}
