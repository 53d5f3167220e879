package dev.adws.samples.tree;

import java.util.function.Consumer;

/** A computation in steps, each of which is a few sweeps over a tree. */
public interface Simulation {
  /**
   * One pass over a tree, whose leaves may run in any order and at once.
   *
   * @param bytesPerIndex the memory that the pass touches for each index
   */
  record Sweep(Block root, long bytesPerIndex, Consumer<Block> kernel) {}

  /** Returns the number of sweeps in a step. */
  int sweepsPerStep();

  /** Does the serial work before a sweep, and returns the sweep. The one before it has ended. */
  Sweep prepare(int sweep);

  /** Returns a digest of the whole state. */
  String checksum();

  /** Runs steps on the calling thread, with {@code runner} for each sweep. */
  default void run(int steps, Consumer<Sweep> runner) {
    for (int step = 0; step < steps; step++) {
      for (int sweep = 0; sweep < sweepsPerStep(); sweep++) {
        runner.accept(prepare(sweep));
      }
    }
  }

  /** Runs steps without a scheduler. */
  default void runSerially(int steps) {
    run(steps, sweep -> sweep.root().forEachLeaf(sweep.kernel()));
  }
}
