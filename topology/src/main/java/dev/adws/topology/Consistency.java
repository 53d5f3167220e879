package dev.adws.topology;

import dev.adws.topology.NodeDistances.Route;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Checks that the parts of a topology keep the rules that {@link Topology} promises. */
final class Consistency {
  private Consistency() {}

  /** Throws an {@link IllegalStateException} that describes the first broken rule. */
  static void check(Topology topology, Set<Route> routes) {
    Set<Integer> cpus = new HashSet<>(topology.cpus());
    partition("core", topology.cores(), Core::cpus, cpus);
    partition("node", topology.nodes(), NumaNode::cpus, cpus);
    for (int level : topology.caches().stream().map(Cache::level).distinct().toList()) {
      partition("L" + level + " cache", topology.caches(level), Cache::cpus, cpus);
    }
    checkPackages(topology, partition("package", topology.packages(), CpuPackage::cpus, cpus));
    checkNodeIds(topology, routes);
  }

  /** Checks that the groups are disjoint sets of known CPUs; maps each CPU to its group's index. */
  private static <T> Map<Integer, Integer> partition(
      String kind, List<T> groups, Function<T, List<Integer>> members, Set<Integer> known) {
    Map<Integer, Integer> groupOf = new HashMap<>();
    for (int index = 0; index < groups.size(); index++) {
      for (int cpu : members.apply(groups.get(index))) {
        if (!known.contains(cpu)) {
          throw new IllegalStateException("CPU " + cpu + " of some " + kind + " is in no core");
        }
        if (groupOf.put(cpu, index) != null) {
          throw new IllegalStateException("CPU " + cpu + " is in more than one " + kind);
        }
      }
    }
    return groupOf;
  }

  private static void checkPackages(Topology topology, Map<Integer, Integer> packageOf) {
    for (int cpu : topology.cpus()) {
      if (!packageOf.containsKey(cpu)) {
        throw new IllegalStateException("CPU " + cpu + " is in no package");
      }
    }
    for (Core core : topology.cores()) {
      if (core.cpus().stream().map(packageOf::get).distinct().count() > 1) {
        throw new IllegalStateException("the core of CPUs " + core.cpus() + " spans packages");
      }
    }
  }

  private static void checkNodeIds(Topology topology, Set<Route> routes) {
    Set<Integer> ids = new HashSet<>();
    for (NumaNode node : topology.nodes()) {
      if (!ids.add(node.id())) {
        throw new IllegalStateException("more than one node has the id " + node.id());
      }
    }
    for (Route route : routes) {
      for (int id : List.of(route.from(), route.to())) {
        if (!ids.contains(id)) {
          throw new IllegalStateException("a distance names node " + id + ", which does not exist");
        }
      }
    }
  }
}
