package dev.adws.samples.bitonic;

import dev.adws.samples.cli.WholeNumber;
import dev.adws.samples.flow.FlowCommand;
import dev.adws.samples.flow.FlowProblem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code adws bitonic}. */
@Command(
    name = "bitonic",
    description = "Sorts 64-bit keys with a bitonic network of dataflow tasks.")
public final class BitonicCommand extends FlowCommand {
  private static final int BLOCK_KEYS = 1 << 14;

  @Option(
      names = "--size",
      paramLabel = "N",
      defaultValue = "4194304",
      converter = WholeNumber.Positive.class,
      description = "Keys (default: ${DEFAULT-VALUE}).")
  private int size;

  @Override
  protected FlowProblem create() {
    requireRoom(2.0 * Long.BYTES * size, "a sort of " + size + " keys");
    result().add("size", size);
    return new Bitonic(size, BLOCK_KEYS);
  }
}
