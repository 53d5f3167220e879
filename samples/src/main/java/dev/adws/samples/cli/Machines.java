package dev.adws.samples.cli;

import dev.adws.topology.Topology;
import dev.adws.topology.TopologyException;

/** Gets the topology that an option names. */
public final class Machines {
  private Machines() {}

  /**
   * Reads a path or a description, or with null detects the host.
   *
   * @throws CommandException if that fails
   */
  public static Topology from(String source) {
    try {
      return source == null ? Topology.detect() : Topology.from(source);
    } catch (TopologyException unreadable) {
      throw new CommandException(unreadable.getMessage());
    }
  }
}
