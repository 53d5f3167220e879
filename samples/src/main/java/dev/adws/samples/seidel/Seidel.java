package dev.adws.samples.seidel;

import dev.adws.samples.cli.Checksum;
import dev.adws.samples.flow.FlowProblem;
import dev.adws.samples.flow.Noise;
import dev.adws.scheduler.Dataflow;
import dev.adws.scheduler.Scheduler;
import dev.adws.scheduler.dataflow.DataflowOptions;
import dev.adws.scheduler.dataflow.DataflowStats;
import dev.adws.scheduler.dataflow.FlowBuffer;
import dev.adws.scheduler.dataflow.TaskData;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A task relaxes one block for one step. It updates the block in place, and passes its four edges
 * on in small buffers: the paper's strong and weak dependences.
 */
public final class Seidel implements FlowProblem {
  private static final int NORTH = 0;
  private static final int SOUTH = 1;
  private static final int WEST = 2;
  private static final int EAST = 3;
  private static final int EDGES = 4;

  private final int steps;
  private final int across;
  private final Patch[] patches;
  private final double[][] grid;

  /** A square grid, in blocks of at most {@code block} x {@code block} cells. */
  public Seidel(int size, int block, int steps) {
    this.steps = steps;
    this.across = (size - 1) / block + 1;
    this.grid = new double[size][size];
    this.patches = new Patch[across * across];
    for (int i = 0; i < patches.length; i++) {
      int top = i / across * block;
      int left = i % across * block;
      patches[i] = new Patch(top, left, Math.min(block, size - top), Math.min(block, size - left));
    }
  }

  @Override
  public DataflowStats solve(Scheduler scheduler, DataflowOptions options) {
    return scheduler.call(() -> Dataflow.run(options, this::declare));
  }

  private void declare(Dataflow flow) {
    FlowBuffer[] cells = new FlowBuffer[patches.length];
    FlowBuffer[][] edges = new FlowBuffer[patches.length][EDGES];
    for (int i = 0; i < patches.length; i++) {
      Patch patch = patches[i];
      FlowBuffer own = flow.buffer(patch.bytes());
      FlowBuffer[] rim = edges[i];
      cells[i] = own;
      Arrays.setAll(
          rim, edge -> flow.buffer(Double.BYTES * (edge < WEST ? patch.width() : patch.height())));
      flow.task("fill")
          .writes(own)
          .writes(rim)
          .spawn(
              data -> {
                ByteBuffer block = data.get(own);
                patch.fill(block);
                copyEdges(patch, block, data, rim);
              });
    }
    for (int step = 0; step < steps; step++) {
      for (int i = 0; i < patches.length; i++) {
        declareStep(flow, patches[i], cells[i], edges[i], edgesAround(i, edges));
      }
    }
    for (int i = 0; i < patches.length; i++) {
      Patch patch = patches[i];
      FlowBuffer own = cells[i];
      flow.task("collect").reads(own).spawn(data -> patch.copyTo(data.get(own), grid));
    }
  }

  /** Null where the grid ends. */
  private FlowBuffer[] edgesAround(int i, FlowBuffer[][] edges) {
    return new FlowBuffer[] {
      i >= across ? edges[i - across][SOUTH] : null,
      i + across < edges.length ? edges[i + across][NORTH] : null,
      i % across > 0 ? edges[i - 1][EAST] : null,
      (i + 1) % across > 0 ? edges[i + 1][WEST] : null
    };
  }

  private static void declareStep(
      Dataflow flow, Patch patch, FlowBuffer own, FlowBuffer[] rim, FlowBuffer[] around) {
    Dataflow.Declaration task = flow.task("relax").updates(own).writes(rim);
    for (FlowBuffer edge : around) {
      if (edge != null) {
        task.reads(edge);
      }
    }
    task.spawn(
        data -> {
          ByteBuffer block = data.get(own);
          patch.relax(
              block,
              side(data, around[NORTH]),
              side(data, around[SOUTH]),
              side(data, around[WEST]),
              side(data, around[EAST]));
          copyEdges(patch, block, data, rim);
        });
  }

  private static Side side(TaskData data, FlowBuffer edge) {
    return edge == null ? Side.OUTSIDE : new Side(data.get(edge), 0, Double.BYTES);
  }

  private static void copyEdges(Patch patch, ByteBuffer cells, TaskData data, FlowBuffer[] rim) {
    int row = patch.width() * Double.BYTES;
    data.get(rim[NORTH]).put(0, cells, 0, row);
    data.get(rim[SOUTH]).put(0, cells, patch.bytes() - row, row);
    ByteBuffer west = data.get(rim[WEST]);
    ByteBuffer east = data.get(rim[EAST]);
    for (int y = 0; y < patch.height(); y++) {
      west.putLong(y * Double.BYTES, cells.getLong(y * row));
      east.putLong(y * Double.BYTES, cells.getLong((y + 1) * row - Double.BYTES));
    }
  }

  /** Returns the blocks, row by row. */
  public List<Patch> patches() {
    return List.of(patches);
  }

  /** Returns the solution itself. */
  public double[][] grid() {
    return grid;
  }

  @Override
  public String checksum() {
    return Checksum.of(grid);
  }

  @Override
  public boolean agreesWithSerial() {
    int size = grid.length;
    double[][] all = new double[size + 2][size + 2];
    for (int step = 0; step <= steps; step++) {
      for (int y = 1; y <= size; y++) {
        double[] row = all[y];
        for (int x = 1; x <= size; x++) {
          row[x] =
              step == 0
                  ? Noise.unit(y - 1, x - 1)
                  : Patch.mean(all[y - 1][x], all[y + 1][x], row[x], row[x + 1], row[x - 1]);
        }
      }
    }
    return IntStream.range(0, size)
        .allMatch(y -> Arrays.equals(grid[y], 0, size, all[y + 1], 1, size + 1));
  }
}
