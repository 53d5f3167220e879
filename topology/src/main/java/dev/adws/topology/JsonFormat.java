package dev.adws.topology;

import dev.adws.topology.internal.json.CacheEntry;
import dev.adws.topology.internal.json.CoreEntry;
import dev.adws.topology.internal.json.NodeEntry;
import dev.adws.topology.internal.json.PackageEntry;
import dev.adws.topology.internal.json.TopologyDocument;
import dev.adws.topology.internal.os.CpuSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates between a topology and its JSON, which {@code docs/topology.md} describes. */
final class JsonFormat {
  private static final int VERSION = 1;
  private static final Pattern OFFSET =
      Pattern.compile("(?:Unexpected JSON token )?at offset (\\d+):?");

  private JsonFormat() {}

  static Topology read(String text) {
    Integer version = decoded(text, () -> TopologyDocument.versionOf(text));
    if (version == null) {
      throw new TopologyException("it has no \"version\"; this release writes " + VERSION);
    }
    if (version != VERSION) {
      throw new TopologyException("version: this release reads " + VERSION + ", not " + version);
    }
    TopologyDocument document = decoded(text, () -> TopologyDocument.decode(text));
    if (document.getCores().isEmpty()) {
      throw new TopologyException("cores: there must be at least one");
    }
    TopologyBuilder builder = Topology.builder();
    forEach("cores", document.getCores(), core -> addCores(core, builder));
    forEach(
        "packages",
        document.getPackages(),
        pack -> groups(pack.getCpus(), pack.getEach()).forEach(builder::cpuPackage));
    forEach("caches", document.getCaches(), cache -> addCaches(cache, builder));
    forEach("nodes", document.getNodes(), node -> addNode(node, document.getNodes(), builder));
    return builder.build();
  }

  /** Turns the library's offset into a line, and drops its advice to programmers. */
  private static <T> T decoded(String text, Supplier<T> decoder) {
    try {
      return decoder.get();
    } catch (IllegalArgumentException malformed) {
      String cause = malformed.getMessage().lines().findFirst().orElse("");
      cause = cause.replaceAll(" for type with serial name '[^']*'", "");
      Matcher offset = OFFSET.matcher(cause);
      if (offset.find()) {
        long line =
            text.chars().limit(Long.parseLong(offset.group(1))).filter(c -> c == '\n').count();
        cause = "line " + (line + 1) + ": " + offset.replaceFirst("").replace("  ", " ").strip();
      }
      throw new TopologyException(cause, malformed);
    }
  }

  private static <T> void forEach(String section, List<T> entries, Consumer<T> add) {
    for (int i = 0; i < entries.size(); i++) {
      T entry = entries.get(i);
      TopologyException.at(section + "[" + i + "]", () -> add.accept(entry));
    }
  }

  private static void addCores(CoreEntry entry, TopologyBuilder builder) {
    int capacity = Objects.requireNonNullElse(entry.getCapacity(), Core.FULL_CAPACITY);
    groups(entry.getCpus(), entry.getEach())
        .forEach(cpus -> builder.coreWithCapacity(capacity, cpus));
  }

  private static void addCaches(CacheEntry entry, TopologyBuilder builder) {
    long bytes = entry.getSize() == null ? 0 : Sizes.parse(entry.getSize());
    groups(entry.getCpus(), entry.getEach())
        .forEach(cpus -> builder.cache(entry.getLevel(), bytes, cpus));
  }

  private static void addNode(NodeEntry entry, List<NodeEntry> all, TopologyBuilder builder) {
    Checks.between("the number of nodes", all.size(), 1, Topology.MAX_NODES);
    builder.node(entry.getId(), cpus(Objects.requireNonNullElse(entry.getCpus(), "")));
    List<Integer> row = entry.getDistances();
    if (row != null && row.size() != all.size()) {
      throw new TopologyException(
          "there are " + all.size() + " nodes, but " + row.size() + " distances");
    }
    for (int to = 0; row != null && to < row.size(); to++) {
      builder.distance(entry.getId(), all.get(to).getId(), row.get(to));
    }
  }

  private static int[] cpus(String list) {
    BitSet cpus =
        CpuSets.parseList(list.strip().replaceAll("\\s*([,-])\\s*", "$1"))
            .orElseThrow(
                () ->
                    new TopologyException(
                        TopologyException.quote(list) + " is not a list of CPUs such as 0-3,8"));
    Checks.between("a CPU id", Math.max(0, cpus.length() - 1), 0, Topology.MAX_CPUS - 1);
    return cpus.stream().toArray();
  }

  private static List<int[]> groups(String list, Integer each) {
    int[] cpus = cpus(list);
    if (each == null || cpus.length == 0) {
      return List.of(cpus);
    }
    if (each < 1 || cpus.length % each != 0) {
      throw new TopologyException(cpus.length + " CPUs do not make groups of " + each + " each");
    }
    List<int[]> groups = new ArrayList<>();
    for (int start = 0; start < cpus.length; start += each) {
      groups.add(Arrays.copyOfRange(cpus, start, start + each));
    }
    return groups;
  }

  static String write(Topology topology) {
    List<CoreEntry> cores =
        runs(topology.cores(), Core::cpus, (a, b) -> a.capacity() == b.capacity()).stream()
            .map(
                run ->
                    new CoreEntry(
                        run.list(),
                        run.each(),
                        run.first.capacity() == Core.FULL_CAPACITY
                            ? null
                            : Integer.valueOf(run.first.capacity())))
            .toList();
    List<PackageEntry> packages =
        runs(topology.packages(), CpuPackage::cpus, (a, b) -> true).stream()
            .map(run -> new PackageEntry(run.list(), run.each()))
            .toList();
    List<CacheEntry> caches =
        runs(
                topology.caches(),
                Cache::cpus,
                (a, b) -> a.level() == b.level() && a.bytes() == b.bytes())
            .stream()
            .map(
                run ->
                    new CacheEntry(
                        run.first.level(), Sizes.format(run.first.bytes()), run.list(), run.each()))
            .toList();
    List<NodeEntry> nodes =
        topology.nodes().stream().map(node -> nodeEntry(node, topology)).toList();
    return new TopologyDocument(VERSION, cores, packages, caches, nodes).encode();
  }

  private static NodeEntry nodeEntry(NumaNode node, Topology topology) {
    List<Integer> row =
        topology.nodes().stream().map(to -> topology.distance(node.id(), to.id())).toList();
    return new NodeEntry(node.id(), CpuSets.format(node.cpus()), row);
  }

  /**
   * Groups that are alike, and whose CPUs follow on from each other's, so that one entry will do.
   */
  private record Run<T>(T first, int size, List<Integer> cpus) {
    String list() {
      return CpuSets.format(cpus);
    }

    Integer each() {
      return cpus.size() == size ? null : Integer.valueOf(size);
    }
  }

  private static <T> List<Run<T>> runs(
      List<T> groups, Function<T, List<Integer>> cpusOf, BiPredicate<T, T> alike) {
    List<Run<T>> runs = new ArrayList<>();
    Run<T> run = null;
    for (T group : groups) {
      List<Integer> cpus = cpusOf.apply(group);
      if (run == null
          || !alike.test(run.first, group)
          || cpus.size() != run.size
          || cpus.get(0) < run.cpus.get(run.cpus.size() - 1)) {
        run = new Run<>(group, cpus.size(), new ArrayList<>());
        runs.add(run);
      }
      run.cpus.addAll(cpus);
    }
    return runs;
  }
}
