package dev.adws.samples.seidel;

import dev.adws.samples.cli.WholeNumber;
import dev.adws.samples.flow.BlockSide;
import dev.adws.samples.flow.FlowCommand;
import dev.adws.samples.flow.FlowProblem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code adws seidel}. */
@Command(
    name = "seidel",
    description = "Runs Gauss-Seidel iteration as a wavefront of dataflow tasks.")
public final class SeidelCommand extends FlowCommand {
  @Option(
      names = "--size",
      paramLabel = "N",
      defaultValue = "2048",
      converter = WholeNumber.Positive.class,
      description = "The side of the grid (default: ${DEFAULT-VALUE}).")
  private int size;

  @Option(
      names = "--block",
      paramLabel = "N",
      defaultValue = "128",
      converter = BlockSide.class,
      description = "The side of a task's block (default: ${DEFAULT-VALUE}).")
  private int block;

  @Option(
      names = "--steps",
      paramLabel = "N",
      defaultValue = "60",
      converter = WholeNumber.NotNegative.class,
      description = "Iterations (default: ${DEFAULT-VALUE}).")
  private int steps;

  @Override
  protected FlowProblem create() {
    requireRoom(1.5 * Double.BYTES * size * size, "a grid of " + size + " x " + size);
    result().add("size", size).add("steps", steps);
    return new Seidel(size, block, steps);
  }
}
