package dev.adws.samples.machine;

import dev.adws.samples.cli.Machines;
import dev.adws.samples.cli.WholeNumber;
import dev.adws.topology.Layout;
import dev.adws.topology.Pinning;
import dev.adws.topology.Topology;
import dev.adws.topology.internal.WorkerPlacement;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code adws topology}. */
@Command(
    name = "topology",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Draws a machine's packages, nodes, caches and cores, with the workers' ranks.")
public final class TopologyCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--from",
      paramLabel = "PATH_OR_STRING",
      description =
          "JSON, hwloc XML, a sysfs copy (directory or tar), or a string such as 'package:4"
              + " core:16 pu:2' (default: this machine).")
  private String source;

  @Option(names = "--json", description = "Prints the topology as JSON instead.")
  private boolean json;

  @Option(names = "--summary", description = "Prints one line of counts instead.")
  private boolean summary;

  @Option(
      names = "--workers",
      paramLabel = "N",
      converter = WholeNumber.Workers.class,
      description = "The workers to place (default: one for each usable CPU).")
  private Integer workers;

  @Option(
      names = "--layout",
      paramLabel = "NAME",
      defaultValue = "compact",
      description = "compact or scatter (default: ${DEFAULT-VALUE}).")
  private Layout layout;

  @Override
  public void run() {
    if (json && summary) {
      throw new ParameterException(spec.commandLine(), "--json cannot go with --summary");
    }
    Topology machine = Machines.from(source);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.print(machine.toJson());
    } else if (summary) {
      out.println(machine);
    } else {
      int count = workers != null ? workers : WorkerPlacement.defaultWorkers(machine);
      WorkerPlacement placement = WorkerPlacement.plan(machine, count, layout, Pinning.AUTO);
      TopologyDrawing.lines(machine, placement).forEach(out::println);
      out.println("Workers: " + count + ", on this host " + placement.describe());
    }
    out.flush();
  }
}
