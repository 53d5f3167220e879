package dev.adws.samples.cli;

import dev.adws.samples.grid.Grid;

/** Checks the size that a user asks for against what grids can hold. */
public final class Grids {
  private Grids() {}

  /**
   * Checks that {@code count} grids of one size fit, with {@code otherBytesPerCell} besides.
   *
   * @param what the problem, such as "a 100 x 100 plate"
   * @throws CommandException if they do not
   */
  public static void requireRoom(
      String what, int count, long width, long height, int otherBytesPerCell) {
    if (!Grid.canHave(width, height)) {
      throw new CommandException(what + " has more cells than a Java array can hold");
    }
    Heap.require(count * Grid.bytes(width, height) + width * height * otherBytesPerCell, what);
  }
}
