package dev.adws.bench.simulate.workload;

import dev.adws.bench.simulate.engine.Outcome;
import dev.adws.bench.simulate.engine.Simulator;
import dev.adws.bench.simulate.memory.Accesses;
import dev.adws.bench.simulate.memory.Costs;
import dev.adws.bench.simulate.memory.Datum;
import dev.adws.samples.tree.Block;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A five-point stencil between two grids, cut into bands at random: the LAWS paper's Heat-ir. */
final class StencilProgram implements Program {
  private static final int COLUMNS = 1024;
  private static final int LEAF_ROWS = 8;

  /** Five operations for each double, two to a cycle, without vectors. */
  private static final double NANOS_PER_ROW = 2.5 * Costs.CYCLE * COLUMNS;

  private final Problem problem;
  private final Block tree;

  StencilProgram(Problem problem) {
    this.problem = problem;
    this.tree = Block.irregular(0, problem.size(), LEAF_ROWS, new SplittableRandom(1));
  }

  @Override
  public Outcome run(Simulator simulator, Contender contender) {
    Datum[][] grids = new Datum[2][];
    Arrays.setAll(grids, i -> Datum.array(tree.size(), COLUMNS * Double.BYTES));
    Sweeps sweeps = new Sweeps(simulator, problem, 2L * COLUMNS * Double.BYTES);
    return problem.run(
        simulator,
        1,
        step ->
            sweeps.over(
                tree, (leaf, memory) -> relax(leaf, grids[step % 2], grids[1 - step % 2], memory)));
  }

  private static double relax(Block leaf, Datum[] from, Datum[] to, Accesses memory) {
    for (int row = Math.max(0, leaf.from() - 1);
        row < Math.min(from.length, leaf.to() + 1);
        row++) {
      memory.read(from[row]);
    }
    for (int row = leaf.from(); row < leaf.to(); row++) {
      memory.write(to[row]);
    }
    return NANOS_PER_ROW * leaf.size();
  }
}
