package dev.adws.samples.factor;

import dev.adws.samples.cli.Checksum;
import dev.adws.samples.flow.FlowProblem;
import dev.adws.scheduler.Dataflow;
import dev.adws.scheduler.Scheduler;
import dev.adws.scheduler.dataflow.DataflowOptions;
import dev.adws.scheduler.dataflow.DataflowStats;
import dev.adws.scheduler.dataflow.FlowBuffer;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A square matrix in tiles, padded with the identity, and the factors that take its place. */
public abstract class Factorisation implements FlowProblem {
  private static final double TOLERANCE = 1e-10;

  final TileKernels kernels;
  final int size;
  final int tiles;
  private final double[][] factors;

  Factorisation(int size, int side) {
    this.kernels = new TileKernels(side);
    this.size = size;
    this.tiles = (size - 1) / side + 1;
    this.factors = new double[size][size];
  }

  /** Returns an entry of the matrix, whose diagonal dominates. */
  public abstract double entry(int row, int column);

  /** Whether a tile has to be stored from the start. */
  abstract boolean isStored(int row, int column);

  /** Declares the tasks that factorise {@code a}, in which a tile of zeros is null. */
  abstract void factorise(Dataflow flow, FlowBuffer[][] a);

  /** Factorises a whole matrix in place. */
  abstract void factoriseSerially(double[][] a);

  @Override
  public final DataflowStats solve(Scheduler scheduler, DataflowOptions options) {
    return scheduler.call(() -> Dataflow.run(options, this::declare));
  }

  private void declare(Dataflow flow) {
    FlowBuffer[][] a = new FlowBuffer[tiles][tiles];
    for (int i = 0; i < tiles * tiles; i++) {
      a[i / tiles][i % tiles] =
          isStored(i / tiles, i % tiles) ? newTile(flow, i / tiles, i % tiles) : null;
    }
    factorise(flow, a);
    for (int i = 0; i < tiles * tiles; i++) {
      int row = i / tiles;
      int column = i % tiles;
      FlowBuffer tile = a[row][column];
      if (tile != null) {
        flow.task("collect").reads(tile).spawn(data -> collect(row, column, data.get(tile)));
      }
    }
  }

  final FlowBuffer newTile(Dataflow flow, int row, int column) {
    FlowBuffer tile = flow.buffer(kernels.bytes());
    flow.task("fill").writes(tile).spawn(data -> fill(row, column, data.get(tile)));
    return tile;
  }

  /** Writes one of the matrix's tiles. */
  public final void fill(int row, int column, ByteBuffer tile) {
    DoubleBuffer cells = tile.asDoubleBuffer();
    int side = kernels.side();
    for (int i = row * side; i < (row + 1) * side; i++) {
      for (int j = column * side; j < (column + 1) * side; j++) {
        cells.put(i < size && j < size ? entry(i, j) : i == j ? 1 : 0);
      }
    }
  }

  /** Copies a tile into the {@link #factors}. */
  public final void collect(int row, int column, ByteBuffer tile) {
    DoubleBuffer cells = tile.asDoubleBuffer();
    int side = kernels.side();
    for (int i = 0; i < Math.min(side, size - row * side); i++) {
      cells.get(
          i * side, factors[row * side + i], column * side, Math.min(side, size - column * side));
    }
  }

  /** Returns the operations on this matrix's tiles. */
  public final TileKernels kernels() {
    return kernels;
  }

  /** Returns the number of tiles along a side. */
  public final int tiles() {
    return tiles;
  }

  /** Returns the solution itself. */
  public final double[][] factors() {
    return factors;
  }

  @Override
  public final String checksum() {
    return Checksum.of(factors);
  }

  @Override
  public final boolean agreesWithSerial() {
    double[][] a = new double[size][size];
    IntStream.range(0, size).forEach(i -> Arrays.setAll(a[i], j -> entry(i, j)));
    factoriseSerially(a);
    IntPredicate rowAgrees =
        i ->
            IntStream.range(0, size)
                .allMatch(
                    j -> Math.abs(a[i][j] - factors[i][j]) <= TOLERANCE * (1 + Math.abs(a[i][j])));
    return IntStream.range(0, size).allMatch(rowAgrees);
  }
}
