package dev.adws.samples.tree;

import dev.adws.samples.cli.Progress;
import dev.adws.samples.cli.SampleCommand;
import picocli.CommandLine.Option;

/** A sample that is a {@link Simulation}. */
public abstract class SimulationCommand extends SampleCommand {
  @Option(
      names = "--hints",
      paramLabel = "SOURCE",
      defaultValue = "sizes",
      description = "sizes, none, or learned from pass to pass (default: ${DEFAULT-VALUE}).")
  private HintSource hints;

  /** Runs the steps, and adds the checksum to the result line. */
  protected final void simulate(Simulation simulation, int steps) {
    Progress progress = new Progress(spec().name(), steps);
    measure(
        progress,
        scheduler ->
            TreeTasks.simulate(scheduler, simulation, steps, hints, () -> progress.advance(1)));
    result().add("checksum", simulation.checksum());
  }

  /** Returns whether {@code fresh}, run serially, ends up as {@code done} has. */
  protected static boolean equalsSerial(Simulation done, Simulation fresh, int steps) {
    new Progress("verifying", Progress.UNKNOWN).showDuring(() -> fresh.runSerially(steps));
    return fresh.checksum().equals(done.checksum());
  }
}
