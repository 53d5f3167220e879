package dev.adws.samples.cli;

import dev.adws.topology.Topology;
import dev.adws.topology.TopologyException;

/** Gets the topology that an option names. */
public final class Machines {
  private Machines() {}

  /**
   * Reads a path or a description, or with null that of {@code adws.topology}, or else the host.
   *
   * @throws CommandException if that fails
   */
  public static Topology from(String source) {
    String chosen = source != null ? source : System.getProperty("adws.topology");
    try {
      return chosen == null ? Topology.detect() : Topology.from(chosen);
    } catch (TopologyException unreadable) {
      throw new CommandException(unreadable.getMessage());
    }
  }
}
