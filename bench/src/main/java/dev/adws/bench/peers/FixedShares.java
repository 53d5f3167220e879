package dev.adws.bench.peers;

import dev.adws.samples.heat.Plate;
import dev.adws.samples.heat.Sweep;
import dev.adws.samples.heat.Tile;
import dev.adws.topology.Layout;
import dev.adws.topology.Pinning;
import dev.adws.topology.Topology;
import dev.adws.topology.internal.WorkerPlacement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The limit for heat2d on a quiet machine: no scheduler at all. Each pinned thread relaxes the same
 * leaves in every step, and spins at a barrier between steps.
 */
public final class FixedShares implements AutoCloseable {
  private final Plate plate;
  private final List<Tile[]> shares;
  private final WorkerPlacement placement;
  private final List<ExecutorService> threads;

  /** Starts and pins the threads. */
  public FixedShares(Plate plate, int workers) {
    this.plate = plate;
    this.shares = divide(plate, workers);
    this.placement = WorkerPlacement.plan(Topology.detect(), workers, Layout.COMPACT, Pinning.CPU);
    this.threads = IntStream.range(0, workers).mapToObj(this::startThread).toList();
  }

  /** Gives each worker a run of leaves, of as nearly the same number of cells as can be. */
  static List<Tile[]> divide(Plate plate, int workers) {
    List<List<Tile>> runs = Stream.<List<Tile>>generate(ArrayList::new).limit(workers).toList();
    long cellsBefore = 0;
    for (Tile leaf : plate.leaves()) {
      long middle = cellsBefore + leaf.cells() / 2;
      runs.get((int) (middle * workers / plate.tiles().cells())).add(leaf);
      cellsBefore += leaf.cells();
    }
    return runs.stream().map(run -> run.toArray(Tile[]::new)).toList();
  }

  private ExecutorService startThread(int rank) {
    ExecutorService thread = Executors.newSingleThreadExecutor();
    thread.execute(() -> placement.pinCurrentThread(rank));
    return thread;
  }

  /** Runs the steps, and waits for them without taking a CPU. */
  public void diffuse(int steps) {
    SpinBarrier barrier = new SpinBarrier(threads.size(), placement.oversubscribed());
    CompletableFuture<?>[] runs = new CompletableFuture<?>[threads.size()];
    for (int i = 0; i < runs.length; i++) {
      int rank = i;
      runs[i] = CompletableFuture.runAsync(() -> work(rank, steps, barrier), threads.get(rank));
    }
    CompletableFuture.allOf(runs).join();
    plate.advance(steps);
  }

  private void work(int rank, int steps, SpinBarrier barrier) {
    Tile[] share = shares.get(rank);
    try {
      for (int step = 0; step < steps; step++) {
        Sweep sweep = plate.sweep(step);
        for (Tile leaf : share) {
          sweep.relax(leaf);
        }
        barrier.await(rank);
      }
    } finally {
      barrier.leave(rank);
    }
  }

  @Override
  public void close() {
    threads.forEach(ExecutorService::shutdown);
  }
}
