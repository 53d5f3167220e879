package dev.adws.samples.fib;

import dev.adws.samples.cli.Progress;
import dev.adws.samples.cli.SampleCommand;
import dev.adws.samples.cli.WholeNumber;
import dev.adws.scheduler.Scheduler;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code adws fib}. */
@Command(
    name = "fib",
    description = {
      "Computes a Fibonacci number with a task for every call.",
      "There is no cut-off, so the time shows what a fork costs. It grows 1.6 times with each"
          + " step of N."
    })
public final class FibCommand extends SampleCommand {
  @Option(
      names = "--size",
      paramLabel = "N",
      defaultValue = "40",
      converter = FitsLong.class,
      description = "Which number to compute, up to 92 (default: ${DEFAULT-VALUE}).")
  private int size;

  @Option(
      names = "--api",
      paramLabel = "NAME",
      defaultValue = "dsl",
      description = "dsl for Kotlin coroutines, or java (default: ${DEFAULT-VALUE}).")
  private Api api;

  private long parallel;
  private long serial;

  @Override
  public void run() {
    result().add("size", size).add("api", api);
    measure(new Progress("fib", Progress.UNKNOWN), scheduler -> parallel = computeOn(scheduler));
    result().add("result", parallel).add("checksum", parallel);
    report(this::equalsSerial);
  }

  private long computeOn(Scheduler scheduler) {
    return switch (api) {
      case DSL -> FibTasks.compute(scheduler, size, 1);
      case JAVA -> scheduler.call(() -> JavaFib.fib(size));
    };
  }

  private boolean equalsSerial() {
    new Progress("verifying", Progress.UNKNOWN).showDuring(() -> serial = SerialFib.fib(size));
    return parallel == serial;
  }

  private enum Api {
    DSL,
    JAVA;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final class FitsLong extends WholeNumber {
    FitsLong() {
      super(0, 92);
    }
  }
}
