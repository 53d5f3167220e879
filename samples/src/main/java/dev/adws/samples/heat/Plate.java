package dev.adws.samples.heat;

import dev.adws.samples.grid.Grid;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A plate's temperatures, in two grids that take turns as source and target. The cells around the
 * plate stay at the temperature that their neighbour had at the start.
 *
 * <p>To run n steps, relax every leaf of {@link #tiles} with {@code sweep(0)}, then with {@code
 * sweep(1)} and so on, and finally call {@code advance(n)}. The plate itself is only read in
 * between, so workers do not contend for it.
 */
public final class Plate implements Picture {
  /** Black's temperature. Near zero, heat would fade into subnormal numbers, which are slow. */
  private static final float COLD = 1;

  private final Tile tiles;
  private final List<Tile> leaves;
  private final Sweep[] sweeps;
  private int turn;

  /** Makes a plate that has a picture's size and temperatures. */
  public Plate(Picture start, HeatKernel kernel) {
    Grid first = new Grid(start.width(), start.height(), 0);
    Grid second = new Grid(start.width(), start.height(), shiftAgainstAliasing(first.stride()));
    sweeps = new Sweep[] {new Sweep(first, second, kernel), new Sweep(second, first, kernel)};
    tiles = Tile.covering(start.width(), start.height());
    leaves = tiles.leaves();
    reset(start);
  }

  /**
   * A load waits for an earlier store to the same place in any other page. A row is stored while
   * the next few are loaded, so this puts the second grid as far from all of those as it can.
   */
  private static int shiftAgainstAliasing(int stride) {
    int best = 0;
    for (int shift = 0; shift < Grid.PAGE; shift += Grid.LINE) {
      if (clearance(shift, stride) > clearance(best, stride)) {
        best = shift;
      }
    }
    return best;
  }

  private static int clearance(int shift, long stride) {
    int least = Grid.PAGE;
    for (int rows = -3; rows <= 3; rows++) {
      int distance = Math.floorMod(shift + rows * stride, Grid.PAGE);
      least = Math.min(least, Math.min(distance, Grid.PAGE - distance));
    }
    return least;
  }

  /** Takes the temperatures from a picture of the plate's size. */
  public void reset(Picture start) {
    Sweep next = sweep(0);
    for (int y = -1; y <= height(); y++) {
      for (int x = -1; x <= width(); x++) {
        float temperature = COLD + start.brightness(inside(x, width()), inside(y, height()));
        next.from().set(x, y, temperature);
        next.to().set(x, y, temperature);
      }
    }
  }

  private static int inside(int position, int extent) {
    return Math.max(0, Math.min(position, extent - 1));
  }

  /** Returns the root of the tile tree. */
  public Tile tiles() {
    return tiles;
  }

  /** Returns the leaves of the tile tree, row by row. */
  public List<Tile> leaves() {
    return leaves;
  }

  /** Returns the sweep that is {@code step} steps after the last {@link #advance}. */
  public Sweep sweep(int step) {
    return sweeps[(turn ^ step) & 1];
  }

  /** Records that {@code steps} sweeps are complete. */
  public void advance(int steps) {
    turn ^= steps & 1;
  }

  /** Keeps the temperatures in direct buffers, from {@code memory}, while {@code steps} runs. */
  void placeDuring(IntFunction<ByteBuffer> memory, Runnable steps) {
    Sweep[] onHeap = sweeps.clone();
    PlacedHeatKernel placed = new PlacedHeatKernel(sweeps[0], memory);
    Arrays.setAll(sweeps, i -> new Sweep(onHeap[i].from(), onHeap[i].to(), placed));
    try {
      steps.run();
    } finally {
      placed.copyBack();
      Arrays.setAll(sweeps, i -> onHeap[i]);
    }
  }

  /** Runs the steps on the calling thread, and calls {@code afterStep} after each. */
  public void diffuseSerially(int steps, Runnable afterStep) {
    for (int step = 0; step < steps; step++) {
      leaves.forEach(sweep(step)::relax);
      afterStep.run();
    }
    advance(steps);
  }

  /** Returns the grid that holds the present temperatures. */
  public Grid temperatures() {
    return sweep(0).from();
  }

  @Override
  public int width() {
    return tiles.width();
  }

  @Override
  public int height() {
    return tiles.height();
  }

  @Override
  public float brightness(int x, int y) {
    // Rounding can carry a cell slightly past either end.
    return Math.max(0, Math.min(temperatures().get(x, y) - COLD, 1));
  }
}
