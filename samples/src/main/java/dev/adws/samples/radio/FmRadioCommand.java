package dev.adws.samples.radio;

import dev.adws.samples.cli.WholeNumber;
import dev.adws.samples.flow.FlowCommand;
import dev.adws.samples.flow.FlowProblem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code adws fmradio}. */
@Command(
    name = "fmradio",
    description = "Demodulates a generated FM signal in a pipeline of dataflow tasks.")
public final class FmRadioCommand extends FlowCommand {
  private static final int AUDIO_BYTES_PER_BATCH = 512;
  private static final int SERIAL_BYTES_PER_BATCH = 6500;

  @Option(
      names = "--size",
      paramLabel = "N",
      defaultValue = "5000",
      converter = FitsArray.class,
      description = "Batches of 1,024 complex samples (default: ${DEFAULT-VALUE}).")
  private int size;

  @Override
  protected FlowProblem create() {
    requireRoom(
        (double) size * (AUDIO_BYTES_PER_BATCH + (verifies() ? SERIAL_BYTES_PER_BATCH : 0)),
        "a signal of " + size + " batches");
    result().add("size", size);
    return new FmRadio(size);
  }

  private static final class FitsArray extends WholeNumber {
    FitsArray() {
      super(1, 1_000_000);
    }
  }
}
