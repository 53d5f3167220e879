package dev.adws.samples.sph;

import dev.adws.samples.cli.Checksum;
import dev.adws.samples.heat.Sweep;
import dev.adws.samples.tree.Block;
import dev.adws.samples.tree.MortonTree;
import dev.adws.samples.tree.Simulation;
import dev.adws.scheduler.Trace;

/** A column of water, 1 m wide and 2 m high, that collapses in a square tank. */
public final class DamBreak implements Simulation {
  /** The tank's side in metres. */
  public static final double TANK = 4;

  /** All that is kept for a particle, with its part of the cells. */
  static final int BYTES_PER_PARTICLE = 112;

  private static final int LEAF = 64;

  private final double spacing;
  private final WaterKernel kernel;
  private final Cells cells;
  private final Particles sorted;
  private final Particles moved;
  private Block tree;

  /** Starts with the water at rest. */
  public DamBreak(int particles) {
    int columns = (int) Math.ceil(Math.sqrt(particles / 2.0));
    spacing = 1.0 / columns;
    kernel = new WaterKernel(spacing, particles);
    cells = new Cells(TANK, kernel.reach, particles);
    sorted = new Particles(particles);
    moved = new Particles(particles);
    for (int i = 0; i < particles; i++) {
      int row = i / columns;
      moved.x[i] = (i % columns + 0.5 + 0.05 * (row % 2)) * spacing;
      moved.y[i] = (row + 0.5) * spacing;
    }
  }

  @Override
  public int sweepsPerStep() {
    return 2;
  }

  @Override
  public Sweep prepare(int sweep) {
    if (sweep == 1) {
      return new Sweep(tree, BYTES_PER_PARTICLE, this::move);
    }
    cells.sort(moved, sorted);
    tree = MortonTree.of(cells.codes, 2, LEAF);
    return new Sweep(tree, BYTES_PER_PARTICLE, leaf -> kernel.weigh(sorted, cells, leaf));
  }

  private void move(Block leaf) {
    kernel.move(sorted, cells, leaf, moved);
    for (int i = leaf.from(); i < leaf.to() && Trace.isOn(); i++) {
      Trace.markRegion(moved.x[i], TANK - moved.y[i], spacing, spacing);
    }
  }

  @Override
  public String checksum() {
    return new Checksum().add(moved.x).add(moved.y).add(moved.vx).add(moved.vy).toString();
  }

  /** Returns the number of particles. */
  public int size() {
    return moved.x.length;
  }

  /** Returns the distance between particles at rest. */
  public double spacing() {
    return spacing;
  }

  /** Returns a particle's distance from the left wall. Indices are those of the latest sweep. */
  public double x(int particle) {
    return moved.x[particle];
  }

  /** Returns a particle's height. */
  public double y(int particle) {
    return moved.y[particle];
  }

  /** Returns a particle's speed. */
  public double speed(int particle) {
    return Math.hypot(moved.vx[particle], moved.vy[particle]);
  }
}
