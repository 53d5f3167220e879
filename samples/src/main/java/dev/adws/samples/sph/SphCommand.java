package dev.adws.samples.sph;

import dev.adws.samples.cli.PngFiles;
import dev.adws.samples.cli.WholeNumber;
import dev.adws.samples.tree.SimulationCommand;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code adws sph}. */
@Command(
    name = "sph",
    description = {
      "Breaks a dam, and follows the water as particles.",
      "Each step sweeps a quadtree twice. A subtree's hint is its number of particles."
    })
public final class SphCommand extends SimulationCommand {
  @Option(
      names = "--size",
      paramLabel = "N",
      defaultValue = "3200",
      converter = WholeNumber.Positive.class,
      description =
          "Particles. More of them make the time step shorter (default: ${DEFAULT-VALUE}).")
  private int size;

  @Option(
      names = "--steps",
      paramLabel = "N",
      defaultValue = "3500",
      converter = WholeNumber.NotNegative.class,
      description = "Time steps (default: ${DEFAULT-VALUE}).")
  private int steps;

  @Option(names = "--image", paramLabel = "FILE", description = "Saves the water as a PNG.")
  private Path image;

  @Override
  public void run() {
    if (image != null) {
      PngFiles.check(image);
    }
    requireRoom((double) size * DamBreak.BYTES_PER_PARTICLE, "a dam of " + size + " particles");
    DamBreak water = new DamBreak(size);
    result().add("size", size).add("steps", steps);
    simulate(water, steps);
    if (image != null) {
      PngFiles.write(WaterPicture.of(water), image);
    }
    report(() -> equalsSerial(water, new DamBreak(size), steps));
  }
}
