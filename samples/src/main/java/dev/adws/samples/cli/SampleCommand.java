package dev.adws.samples.cli;

import dev.adws.scheduler.Policy;
import dev.adws.scheduler.Scheduler;
import dev.adws.topology.Pinning;
import dev.adws.topology.Topology;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The options and the course that all samples share. A sample checks its input, describes the
 * problem in {@link #result}, solves it in {@link #measure}, adds a checksum, and ends with {@link
 * #report}.
 */
@Command(sortOptions = false, abbreviateSynopsis = true)
public abstract class SampleCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--workers",
      paramLabel = "N",
      converter = WholeNumber.Workers.class,
      description = "Worker threads (default: one for each available CPU).")
  private Integer workers;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      defaultValue = "adws",
      converter = PolicyNames.class,
      completionCandidates = PolicyNames.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private Policy policy;

  @Option(
      names = "--topology",
      paramLabel = "PATH_OR_STRING",
      description = "Lays the workers out on another machine; see 'adws topology --help'.")
  private String topologySource;

  @Option(
      names = "--pinning",
      paramLabel = "NAME",
      defaultValue = "auto",
      description = "auto, cpu, cache, node or none (default: ${DEFAULT-VALUE}).")
  private Pinning pinning;

  @Option(
      names = "--verify",
      description = "Also runs the serial version, and fails unless the results agree.")
  private boolean verify;

  @Mixin private Observation observation;

  private final ResultLine result = new ResultLine();
  private Topology topology;

  /** Returns picocli's model of this command. */
  protected final CommandSpec spec() {
    return spec;
  }

  /** Returns the line that {@link #report} will print. */
  protected final ResultLine result() {
    return result;
  }

  /** Returns the machine that the workers are laid out on. */
  protected final Topology topology() {
    if (topology == null) {
      topology = Machines.from(topologySource);
    }
    return topology;
  }

  /** Returns whether {@link #report} will run the serial version. */
  protected final boolean verifies() {
    return verify;
  }

  /** Refuses a problem whose data would not fit the heap, with a second copy if it is verified. */
  protected final void requireRoom(double bytes, String what) {
    Heap.require((long) (verify ? 2 * bytes : bytes), what);
  }

  /** Runs a job on the scheduler that the options describe, and adds both to the result line. */
  protected final void measure(Progress progress, Consumer<Scheduler> job) {
    try (Scheduler scheduler = startScheduler()) {
      result.add("workers", scheduler.workers()).add("policy", policy.name());
      observation.around(
          scheduler,
          spec.commandLine().getErr(),
          () -> time(progress, () -> job.accept(scheduler)));
    }
  }

  private void time(Progress progress, Runnable job) {
    long start = System.nanoTime();
    progress.showDuring(job);
    result.add("seconds", String.format(Locale.ROOT, "%.3f", (System.nanoTime() - start) / 1e9));
  }

  /**
   * Prints the result line, after comparing with the serial version if that was asked for.
   *
   * @throws CommandException if the results differ
   */
  protected final void report(BooleanSupplier equalsSerial) {
    boolean differs = verify && !equalsSerial.getAsBoolean();
    if (verify) {
      result.add("verified", !differs);
    }
    spec.commandLine().getOut().println("sample=" + spec.name() + " " + result);
    if (differs) {
      throw new CommandException("the result differs from the serial version's");
    }
  }

  private Scheduler startScheduler() {
    var builder = Scheduler.builder().policy(policy).topology(topology()).pinning(pinning);
    return (workers == null ? builder : builder.workers(workers)).build();
  }
}
