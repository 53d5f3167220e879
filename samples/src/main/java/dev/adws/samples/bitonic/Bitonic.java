package dev.adws.samples.bitonic;

import dev.adws.samples.cli.Checksum;
import dev.adws.samples.flow.FlowProblem;
import dev.adws.samples.flow.Noise;
import dev.adws.scheduler.Dataflow;
import dev.adws.scheduler.Scheduler;
import dev.adws.scheduler.dataflow.DataflowOptions;
import dev.adws.scheduler.dataflow.DataflowStats;
import dev.adws.scheduler.dataflow.FlowBuffer;
import java.util.Arrays;

/** A task is a comparator: it reads two blocks, whose last reader it is, and writes two more. */
public final class Bitonic implements FlowProblem {
  private final Network network;
  private final long[] sorted;

  /** For pseudo-random keys. */
  public Bitonic(int keys, int maxBlockKeys) {
    this.network = new Network(keys, maxBlockKeys);
    this.sorted = new long[keys];
  }

  @Override
  public DataflowStats solve(Scheduler scheduler, DataflowOptions options) {
    return scheduler.call(() -> Dataflow.run(options, this::declare));
  }

  private void declare(Dataflow flow) {
    FlowBuffer[] wires = new FlowBuffer[network.blocks()];
    for (int i = 0; i < wires.length; i++) {
      int block = i;
      FlowBuffer out = flow.buffer(network.blockBytes());
      flow.task("sort").writes(out).spawn(data -> network.fill(block, data.get(out)));
      wires[i] = out;
    }
    network.forEach(
        (low, high) -> {
          FlowBuffer a = wires[low];
          FlowBuffer b = wires[high];
          FlowBuffer smaller = flow.buffer(a.size());
          FlowBuffer larger = flow.buffer(a.size());
          flow.task("merge")
              .reads(a, b)
              .writes(smaller, larger)
              .spawn(
                  data ->
                      Network.mergeSplit(
                          data.get(a), data.get(b), data.get(smaller), data.get(larger)));
          a.release();
          b.release();
          wires[low] = smaller;
          wires[high] = larger;
        });
    for (int i = 0; i < wires.length; i++) {
      int block = i;
      flow.task("collect")
          .reads(wires[i])
          .spawn(data -> network.copyTo(block, data.get(wires[block]), sorted));
    }
  }

  /** Returns the network. */
  public Network network() {
    return network;
  }

  /** Returns the solution itself. */
  public long[] sorted() {
    return sorted;
  }

  @Override
  public String checksum() {
    Checksum checksum = new Checksum();
    Arrays.stream(sorted).forEach(checksum::add);
    return checksum.toString();
  }

  @Override
  public boolean agreesWithSerial() {
    long[] expected = new long[sorted.length];
    Arrays.setAll(expected, Noise::bits);
    Arrays.sort(expected);
    return Arrays.equals(sorted, expected);
  }
}
