package dev.adws.samples.factor;

import dev.adws.samples.cli.WholeNumber;
import dev.adws.samples.flow.BlockSide;
import dev.adws.samples.flow.FlowCommand;
import dev.adws.samples.flow.FlowProblem;
import picocli.CommandLine.Option;

/** The options of a {@link Factorisation}. */
abstract class FactorCommand extends FlowCommand {
  @Option(
      names = "--size",
      paramLabel = "N",
      defaultValue = "2048",
      converter = WholeNumber.Positive.class,
      description = "The side of the matrix (default: ${DEFAULT-VALUE}).")
  private int size;

  @Option(
      names = "--block",
      paramLabel = "N",
      defaultValue = "128",
      converter = BlockSide.class,
      description = "The side of a tile (default: ${DEFAULT-VALUE}).")
  private int block;

  abstract Factorisation create(int side, int tileSide);

  @Override
  protected final FlowProblem create() {
    requireRoom(1.5 * Double.BYTES * size * size, "a matrix of " + size + " x " + size);
    result().add("size", size);
    return create(size, Math.min(block, size));
  }
}
