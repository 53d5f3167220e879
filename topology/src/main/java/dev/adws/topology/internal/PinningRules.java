package dev.adws.topology.internal;

import dev.adws.topology.Core;
import dev.adws.topology.Pinning;
import dev.adws.topology.Topology;
import dev.adws.topology.internal.os.CpuSets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;

/** Decides whether workers should be pinned. It asks the system nothing itself. */
final class PinningRules {
  private PinningRules() {}

  /**
   * Returns the reason not to pin, or nothing if there is none.
   *
   * @param cpuOfRank where the workers would go
   * @param allowed the process's affinity mask
   * @param host the real machine, asked for only if its cores matter
   */
  static Optional<String> objection(
      Pinning pinning, int[] cpuOfRank, BitSet allowed, Supplier<Topology> host) {
    if (pinning == Pinning.NONE) {
      return Optional.of("pinning is off");
    }
    BitSet used = new BitSet();
    Arrays.stream(cpuOfRank).forEach(used::set);
    if (!used.stream().allMatch(allowed::get)) {
      return Optional.of(
          "the topology puts workers outside the allowed CPUs " + CpuSets.format(allowed));
    }
    if (pinning != Pinning.AUTO) {
      return Optional.empty();
    }
    if (cpuOfRank.length > used.cardinality()) {
      return Optional.of("there are more workers than CPUs");
    }
    BitSet idle = onIdleCores(allowed, used, host.get());
    if (!idle.isEmpty()) {
      return Optional.of("the cores of CPUs " + CpuSets.format(idle) + " would have no worker");
    }
    return Optional.empty();
  }

  /** Returns the allowed CPUs that are not known to be on a core with a worker. */
  private static BitSet onIdleCores(BitSet allowed, BitSet used, Topology host) {
    BitSet idle = (BitSet) allowed.clone();
    for (Core core : host.cores()) {
      if (core.cpus().stream().anyMatch(used::get)) {
        core.cpus().forEach(idle::clear);
      }
    }
    return idle;
  }
}
