package dev.adws.samples.kmeans;

import dev.adws.samples.cli.WholeNumber;
import dev.adws.samples.flow.FlowCommand;
import dev.adws.samples.flow.FlowProblem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code adws kmeans}. */
@Command(
    name = "kmeans",
    description = "Clusters points of ten dimensions with dataflow tasks, until the centres rest.")
public final class KmeansCommand extends FlowCommand {
  @Option(
      names = "--size",
      paramLabel = "N",
      defaultValue = "1000000",
      converter = FitsArray.class,
      description = "Points (default: ${DEFAULT-VALUE}).")
  private int size;

  @Option(
      names = "--steps",
      paramLabel = "N",
      defaultValue = "20",
      converter = WholeNumber.Positive.class,
      description = "The most rounds (default: ${DEFAULT-VALUE}).")
  private int steps;

  @Override
  protected FlowProblem create() {
    requireRoom(1.25 * Float.BYTES * Points.DIMENSIONS * size, "a set of " + size + " points");
    result().add("size", size).add("steps", steps);
    return new Kmeans(size, steps);
  }

  private static final class FitsArray extends WholeNumber {
    FitsArray() {
      super(1, 200_000_000);
    }
  }
}
