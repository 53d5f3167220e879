package dev.adws.topology;

import java.util.List;
import java.util.Objects;

/** Argument checks of the model. Each message names the argument and its value. */
final class Checks {
  private Checks() {}

  static void atLeast(String name, long value, long least) {
    if (value < least) {
      throw new IllegalArgumentException(name + " must be at least " + least + ", was " + value);
    }
  }

  static void between(String name, long value, long least, long most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          name + " must be between " + least + " and " + most + ", was " + value);
    }
  }

  /** Returns an immutable ascending copy of a list of distinct, valid CPU ids. */
  static List<Integer> cpuIds(List<Integer> cpus) {
    List<Integer> sorted = Objects.requireNonNull(cpus, "cpus").stream().sorted().toList();
    int previous = -1;
    for (int cpu : sorted) {
      between("a CPU id", cpu, 0, Topology.MAX_CPUS - 1);
      if (cpu == previous) {
        throw new IllegalArgumentException("cpus names CPU " + cpu + " twice: " + cpus);
      }
      previous = cpu;
    }
    return sorted;
  }

  /** As {@link #cpuIds}, for a kind of group that cannot exist without CPUs. */
  static List<Integer> someCpuIds(String kind, List<Integer> cpus) {
    List<Integer> ids = cpuIds(cpus);
    if (ids.isEmpty()) {
      throw new IllegalArgumentException("cpus of a " + kind + " must not be empty");
    }
    return ids;
  }
}
