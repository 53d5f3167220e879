package dev.adws.samples.search;

import dev.adws.samples.cli.WholeNumber;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code adws pentomino}. */
@Command(
    name = "pentomino",
    description =
        "Counts the ways to tile a rectangle with the twelve pentominoes, symmetries included.")
public final class PentominoCommand extends SearchCommand {
  @Option(
      names = "--size",
      paramLabel = "N",
      defaultValue = "6",
      converter = ShortSide.class,
      description = "The short side of the 60 cells, from 3 to 6 (default: ${DEFAULT-VALUE}).")
  private int size;

  @Override
  public void run() {
    result().add("board", size + "x" + 60 / size);
    search(Pentominoes.board(size), "solutions");
  }

  private static final class ShortSide extends WholeNumber {
    ShortSide() {
      super(3, 6);
    }
  }
}
