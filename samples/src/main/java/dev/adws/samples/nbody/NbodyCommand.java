package dev.adws.samples.nbody;

import dev.adws.samples.cli.WholeNumber;
import dev.adws.samples.tree.SimulationCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code adws nbody}. */
@Command(
    name = "nbody",
    description = {
      "Moves a star cluster by the Barnes-Hut method.",
      "--verify also compares the last forces with direct summation, and allows an error of 2%%."
    })
public final class NbodyCommand extends SimulationCommand {
  private static final double TOLERANCE = 0.02;

  @Option(
      names = "--size",
      paramLabel = "N",
      defaultValue = "20000",
      converter = WholeNumber.Positive.class,
      description = "Stars (default: ${DEFAULT-VALUE}).")
  private int size;

  @Option(
      names = "--steps",
      paramLabel = "N",
      defaultValue = "10",
      converter = WholeNumber.Positive.class,
      description = "Time steps (default: ${DEFAULT-VALUE}).")
  private int steps;

  @Override
  public void run() {
    requireRoom((double) size * Cluster.BYTES_PER_BODY, "a cluster of " + size + " stars");
    Cluster cluster = new Cluster(size);
    result().add("size", size).add("steps", steps);
    simulate(cluster, steps);
    report(
        () -> {
          double error = cluster.error();
          result().addRounded("error", error);
          return error < TOLERANCE && equalsSerial(cluster, new Cluster(size), steps);
        });
  }
}
