package dev.adws.samples.gauss;

import dev.adws.samples.cli.WholeNumber;
import dev.adws.samples.tree.SimulationCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code adws gauss}. */
@Command(
    name = "gauss",
    description = {
      "Solves a dense linear system by Gaussian elimination.",
      "--verify also requires a relative residual below 1e-11."
    })
public final class GaussCommand extends SimulationCommand {
  private static final double TOLERANCE = 1e-11;

  @Option(
      names = "--size",
      paramLabel = "N",
      defaultValue = "1024",
      converter = WholeNumber.Positive.class,
      description = "Equations (default: ${DEFAULT-VALUE}).")
  private int size;

  @Override
  public void run() {
    requireRoom(Double.BYTES * (size + 3.0) * size, "a system of " + size + " equations");
    Elimination system = new Elimination(size);
    result().add("size", size);
    simulate(system, size);
    double residual = system.residual();
    result().addRounded("residual", residual);
    report(() -> residual < TOLERANCE && equalsSerial(system, new Elimination(size), size));
  }
}
