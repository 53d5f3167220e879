package dev.adws.samples.flow;

import dev.adws.samples.cli.Progress;
import dev.adws.samples.cli.SampleCommand;
import dev.adws.scheduler.dataflow.DataflowOptions;
import dev.adws.scheduler.dataflow.DataflowStats;
import java.util.Locale;
import picocli.CommandLine.Option;

/** A sample that is a {@link FlowProblem}. */
public abstract class FlowCommand extends SampleCommand {
  @Option(
      names = "--no-pushing",
      description = "Leaves each task where it became ready, rather than send it to its data.")
  private boolean noPushing;

  @Option(
      names = "--random-stealing",
      description = "Steals from any worker, rather than from near ones first.")
  private boolean randomStealing;

  @Option(
      names = "--local-allocation",
      description = "Puts a task's outputs where it was declared, rather than beside its inputs.")
  private boolean localAllocation;

  private DataflowStats stats;

  /** Checks the options, describes the problem in the result line, and makes it. */
  protected abstract FlowProblem create();

  @Override
  public final void run() {
    FlowProblem problem = create();
    DataflowOptions options =
        DataflowOptions.defaults()
            .withWorkPushing(!noPushing)
            .withTopologyAwareStealing(!randomStealing)
            .withDependenceAwareAllocation(!localAllocation);
    measure(
        new Progress(spec().name(), Progress.UNKNOWN),
        scheduler -> stats = problem.solve(scheduler, options));
    double local = (double) stats.localBytesRead() / Math.max(1, stats.bytesRead());
    result()
        .add("tasks", stats.tasks())
        .add("pushes", stats.pushes())
        .add("steals", stats.steals());
    result()
        .add("local", String.format(Locale.ROOT, "%.3f", local))
        .add("checksum", problem.checksum());
    report(problem::agreesWithSerial);
  }
}
