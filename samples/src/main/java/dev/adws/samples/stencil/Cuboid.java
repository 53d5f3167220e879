package dev.adws.samples.stencil;

import dev.adws.samples.cli.Checksum;
import dev.adws.samples.heat.Sweep;
import dev.adws.samples.tree.Block;
import dev.adws.samples.tree.Simulation;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Jacobi iteration with the six neighbours in space, on a stack of planes of 64 x 64 cells. */
public final class Cuboid implements Simulation {
  private static final int SIDE = 66;

  /** The bytes of one plane in both grids. */
  static final int BYTES_PER_PLANE = 2 * SIDE * SIDE * Double.BYTES;

  private final Block tree;
  private double[][] now;
  private double[][] before;

  /** Takes a tree over the planes from 0 up. */
  public Cuboid(Block tree) {
    this.tree = tree;
    this.now = new double[tree.size() + 2][SIDE * SIDE];
    this.before = new double[tree.size() + 2][];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.stream(now).forEach(plane -> Arrays.setAll(plane, i -> 1 + random.nextDouble()));
    Arrays.setAll(before, z -> now[z].clone());
  }

  @Override
  public int sweepsPerStep() {
    return 1;
  }

  @Override
  public Sweep prepare(int sweep) {
    double[][] from = now;
    double[][] to = before;
    now = to;
    before = from;
    return new Sweep(tree, BYTES_PER_PLANE, leaf -> average(from, to, leaf));
  }

  private static void average(double[][] from, double[][] to, Block leaf) {
    for (int z = leaf.from() + 1; z <= leaf.to(); z++) {
      double[] under = from[z - 1];
      double[] plane = from[z];
      double[] over = from[z + 1];
      double[] out = to[z];
      for (int start = SIDE + 1; start < SIDE * (SIDE - 1); start += SIDE) {
        for (int i = start; i < start + SIDE - 2; i++) {
          double inPlane = plane[i - 1] + plane[i + 1] + plane[i - SIDE] + plane[i + SIDE];
          out[i] = (inPlane + under[i] + over[i]) * (1.0 / 6);
        }
      }
    }
  }

  @Override
  public String checksum() {
    return Checksum.of(now);
  }
}
