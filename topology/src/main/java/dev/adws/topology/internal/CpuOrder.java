package dev.adws.topology.internal;

import dev.adws.topology.Core;
import dev.adws.topology.Layout;
import dev.adws.topology.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Chooses a CPU for each rank, so that neighbouring ranks share caches.
 *
 * <p>Packages, nodes and caches nest differently on each machine, so their kind is ignored and only
 * their size counts. The groups around a core, from largest to smallest, are its path in a tree.
 * Walking that tree depth first gives the order of ranks; dealing from its branches in turn gives
 * the scatter layout.
 */
final class CpuOrder {
  private static final int NO_GROUP = -1;

  private final List<Core> cores;

  /** For each core's first CPU, the numbers of the groups that hold it, largest group first. */
  private final Map<Integer, List<Integer>> paths = new HashMap<>();

  private CpuOrder(Topology topology) {
    cores = topology.cores();
    cores.forEach(core -> paths.put(core.cpus().get(0), new ArrayList<>()));

    List<List<Integer>> groups = new ArrayList<>();
    topology.packages().forEach(pack -> groups.add(pack.cpus()));
    topology.nodes().forEach(node -> groups.add(node.cpus()));
    topology.caches().forEach(cache -> groups.add(cache.cpus()));
    groups.sort(Comparator.comparingInt(group -> -group.size()));
    for (int number = 0; number < groups.size(); number++) {
      for (int cpu : groups.get(number)) {
        List<Integer> path = paths.get(cpu);
        if (path != null) {
          path.add(number);
        }
      }
    }
  }

  /** Returns the CPU of each rank. With more workers than CPUs, neighbouring ranks share one. */
  static int[] assign(Topology topology, int workers, Layout layout) {
    int[] chosen = new CpuOrder(topology).choose(Math.min(workers, topology.cpus().size()), layout);
    int[] cpuOfRank = new int[workers];
    for (int rank = 0; rank < workers; rank++) {
      cpuOfRank[rank] = chosen[(int) ((long) rank * chosen.length / workers)];
    }
    return cpuOfRank;
  }

  /** Takes the first thread of every core, then the second, and so on; returns them in order. */
  private int[] choose(int count, Layout layout) {
    Function<List<List<Core>>, List<Core>> preference =
        layout == Layout.SCATTER ? CpuOrder::interleave : CpuOrder::concatenate;
    Set<Integer> chosen = new HashSet<>();
    for (int round = 0; chosen.size() < count; round++) {
      int thread = round;
      List<Core> candidates = cores.stream().filter(core -> core.cpus().size() > thread).toList();
      walk(candidates, 0, preference).stream()
          .limit(count - chosen.size())
          .forEach(core -> chosen.add(core.cpus().get(thread)));
    }
    return walk(cores, 0, CpuOrder::concatenate).stream()
        .flatMap(core -> core.cpus().stream())
        .filter(chosen::contains)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Orders cores whose paths agree up to {@code depth}, joining branches with {@code merge}. */
  private List<Core> walk(
      List<Core> subtree, int depth, Function<List<List<Core>>, List<Core>> merge) {
    Map<Integer, List<Core>> branches = new LinkedHashMap<>();
    for (Core core : subtree) {
      branches.computeIfAbsent(groupAt(core, depth), unused -> new ArrayList<>()).add(core);
    }
    List<List<Core>> ordered = new ArrayList<>();
    branches.forEach(
        (group, branch) -> {
          if (group == NO_GROUP) {
            branch.forEach(leaf -> ordered.add(List.of(leaf)));
          } else {
            ordered.add(walk(branch, depth + 1, merge));
          }
        });
    return merge.apply(ordered);
  }

  private int groupAt(Core core, int depth) {
    List<Integer> path = paths.get(core.cpus().get(0));
    return depth < path.size() ? path.get(depth) : NO_GROUP;
  }

  private static List<Core> concatenate(List<List<Core>> branches) {
    return branches.stream().flatMap(List::stream).toList();
  }

  private static List<Core> interleave(List<List<Core>> branches) {
    List<List<Core>> turns = new ArrayList<>();
    for (List<Core> branch : branches) {
      for (int turn = 0; turn < branch.size(); turn++) {
        if (turn == turns.size()) {
          turns.add(new ArrayList<>());
        }
        turns.get(turn).add(branch.get(turn));
      }
    }
    return concatenate(turns);
  }
}
