package dev.adws.bench.peers;

import dev.adws.samples.bitonic.Bitonic;
import dev.adws.samples.bitonic.Network;
import dev.adws.samples.factor.Cholesky;
import dev.adws.samples.factor.TileKernels;
import dev.adws.samples.seidel.Patch;
import dev.adws.samples.seidel.Seidel;
import dev.adws.samples.seidel.Side;
import dev.adws.topology.PlacedMemory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/**
 * The dataflow samples, wired with {@link CompletableFuture}. Each works in place, on direct memory
 * that is allocated once.
 */
public final class FuturePeers {
  private static final CompletableFuture<Void> DONE = CompletableFuture.completedFuture(null);

  private FuturePeers() {}

  /** Declares a problem's tasks. */
  public interface Wiring {
    /** Returns what completes when they all have. */
    CompletableFuture<Void> wire(Executor pool);

    /** Wires inside the pool, but waits outside, since a worker that joins is lost to it. */
    default void solveIn(Executor pool) {
      DONE.thenComposeAsync(start -> wire(pool), pool).join();
    }
  }

  /** Wires chains of empty tasks, declared in turns. */
  public static CompletableFuture<Void> chains(
      int chains, int length, Runnable task, Executor pool) {
    CompletableFuture<?>[] last = done(chains);
    for (int step = 0; step < length; step++) {
      for (int i = 0; i < chains; i++) {
        last[i] = last[i].thenRunAsync(task, pool);
      }
    }
    return CompletableFuture.allOf(last);
  }

  /** A block reads its neighbours' edges where they are. */
  public static Wiring seidel(Seidel problem, int steps) {
    List<Patch> patches = problem.patches();
    int across = (int) Math.sqrt(patches.size());
    ByteBuffer[] cells =
        patches.stream().map(patch -> memory(patch.bytes())).toArray(ByteBuffer[]::new);
    return pool -> {
      CompletableFuture<?>[] last = new CompletableFuture<?>[cells.length];
      Arrays.setAll(
          last, i -> CompletableFuture.runAsync(() -> patches.get(i).fill(cells[i]), pool));
      for (int step = 0; step < steps; step++) {
        Arrays.setAll(
            last,
            i ->
                CompletableFuture.allOf(
                        last[i],
                        i >= across ? last[i - across] : DONE,
                        i + across < last.length ? last[i + across] : DONE,
                        i % across > 0 ? last[i - 1] : DONE,
                        (i + 1) % across > 0 ? last[i + 1] : DONE)
                    .thenRunAsync(() -> relax(patches, cells, i, across), pool));
      }
      Arrays.setAll(
          last,
          i -> last[i].thenRunAsync(() -> patches.get(i).copyTo(cells[i], problem.grid()), pool));
      return CompletableFuture.allOf(last);
    };
  }

  private static void relax(List<Patch> patches, ByteBuffer[] cells, int i, int across) {
    Patch above = i >= across ? patches.get(i - across) : null;
    Patch before = i % across > 0 ? patches.get(i - 1) : null;
    patches
        .get(i)
        .relax(
            cells[i],
            above != null ? above.row(cells[i - across], above.height() - 1) : Side.OUTSIDE,
            i + across < cells.length
                ? patches.get(i + across).row(cells[i + across], 0)
                : Side.OUTSIDE,
            before != null ? before.column(cells[i - 1], before.width() - 1) : Side.OUTSIDE,
            (i + 1) % across > 0 ? patches.get(i + 1).column(cells[i + 1], 0) : Side.OUTSIDE);
  }

  /** Each wire has two buffers, which take turns. */
  public static Wiring bitonic(Bitonic problem) {
    Network network = problem.network();
    ByteBuffer[] now = memories(network.blocks(), network.blockBytes());
    ByteBuffer[] spare = memories(network.blocks(), network.blockBytes());
    return pool -> {
      CompletableFuture<?>[] last = new CompletableFuture<?>[now.length];
      Arrays.setAll(last, i -> CompletableFuture.runAsync(() -> network.fill(i, now[i]), pool));
      network.forEach(
          (low, high) -> {
            Runnable merge =
                () -> {
                  ByteBuffer a = now[low];
                  ByteBuffer b = now[high];
                  Network.mergeSplit(a, b, spare[low], spare[high]);
                  now[low] = spare[low];
                  now[high] = spare[high];
                  spare[low] = a;
                  spare[high] = b;
                };
            last[low] = last[low].runAfterBothAsync(last[high], merge, pool);
            last[high] = last[low];
          });
      Arrays.setAll(
          last, i -> last[i].thenRunAsync(() -> network.copyTo(i, now[i], problem.sorted()), pool));
      return CompletableFuture.allOf(last);
    };
  }

  /** A tile that is read is never changed again, so its latest future is all that is needed. */
  public static Wiring cholesky(Cholesky problem) {
    int tiles = problem.tiles();
    ByteBuffer[][] a = new ByteBuffer[tiles][];
    Arrays.setAll(a, row -> memories(row + 1, problem.kernels().bytes()));
    return pool -> {
      CompletableFuture<?>[][] last = new CompletableFuture<?>[tiles][];
      for (int i = 0; i < tiles; i++) {
        int row = i;
        last[i] = new CompletableFuture<?>[i + 1];
        Arrays.setAll(
            last[i], j -> CompletableFuture.runAsync(() -> problem.fill(row, j, a[row][j]), pool));
      }
      for (int k = 0; k < tiles; k++) {
        eliminate(problem.kernels(), a, last, k, pool);
      }
      for (int i = 0; i < tiles; i++) {
        int row = i;
        Arrays.setAll(
            last[i],
            j -> last[row][j].thenRunAsync(() -> problem.collect(row, j, a[row][j]), pool));
      }
      return CompletableFuture.allOf(
          Arrays.stream(last).flatMap(Arrays::stream).toArray(CompletableFuture<?>[]::new));
    };
  }

  private static void eliminate(
      TileKernels kernels, ByteBuffer[][] a, CompletableFuture<?>[][] last, int k, Executor pool) {
    last[k][k] = last[k][k].thenRunAsync(() -> kernels.cholesky(a[k][k]), pool);
    for (int i = k + 1; i < a.length; i++) {
      ByteBuffer left = a[i][k];
      last[i][k] =
          last[i][k].runAfterBothAsync(
              last[k][k], () -> kernels.solveRight(left, a[k][k], true), pool);
      for (int j = k + 1; j <= i; j++) {
        ByteBuffer tile = a[i][j];
        ByteBuffer right = a[j][k];
        last[i][j] =
            CompletableFuture.allOf(last[i][j], last[i][k], last[j][k])
                .thenRunAsync(() -> kernels.subtractProduct(tile, left, right, true), pool);
      }
    }
  }

  private static CompletableFuture<?>[] done(int count) {
    CompletableFuture<?>[] futures = new CompletableFuture<?>[count];
    Arrays.fill(futures, DONE);
    return futures;
  }

  private static ByteBuffer[] memories(int count, int bytes) {
    return Stream.generate(() -> memory(bytes)).limit(count).toArray(ByteBuffer[]::new);
  }

  private static ByteBuffer memory(int bytes) {
    return PlacedMemory.onNode(bytes, 0);
  }
}
