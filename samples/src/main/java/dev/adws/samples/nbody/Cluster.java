package dev.adws.samples.nbody;

import dev.adws.samples.cli.Checksum;
import dev.adws.samples.heat.Sweep;
import dev.adws.samples.tree.MortonTree;
import dev.adws.samples.tree.Simulation;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;

/** A Plummer sphere of equal stars. Each step sorts them into an octree, and sweeps that once. */
public final class Cluster implements Simulation {
  static final int BYTES_PER_BODY = 200;

  private static final double DT = 0.01;
  private static final int BITS = 10;
  private static final int TREE_LEAF = 8;
  private static final int TASK_LEAF = 64;
  private static final int CHECKED_BODIES = 1000;

  private final int size;
  private double[] positions;
  private double[] velocities;
  private final double[] pulls;
  private Octree octree;

  /** Places the stars. They are the same for the same size. */
  public Cluster(int size) {
    this.size = size;
    positions = new double[3 * size];
    velocities = new double[3 * size];
    pulls = new double[3 * size];
    Random random = new Random(size);
    for (int i = 0; i < 3 * size; i += 3) {
      double r = 1 / Math.sqrt(StrictMath.pow(0.001 + 0.98 * random.nextDouble(), -2.0 / 3) - 1);
      double[] way = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
      double length = Math.sqrt(way[0] * way[0] + way[1] * way[1] + way[2] * way[2]);
      for (int axis = 0; axis < 3; axis++) {
        positions[i + axis] = r * way[axis] / length;
        velocities[i + axis] = random.nextGaussian() / Math.sqrt(6 * Math.sqrt(1 + r * r));
      }
    }
  }

  @Override
  public int sweepsPerStep() {
    return 1;
  }

  @Override
  public Sweep prepare(int sweep) {
    for (int i = 0; i < positions.length; i++) {
      velocities[i] += DT * pulls[i];
      positions[i] += DT * velocities[i];
      pulls[i] = 0;
    }
    int[] codes = sort();
    Octree tree = new Octree(positions, MortonTree.of(codes, 3, TREE_LEAF));
    octree = tree;
    return new Sweep(
        MortonTree.of(codes, 3, TASK_LEAF),
        BYTES_PER_BODY,
        leaf -> {
          for (int body = leaf.from(); body < leaf.to(); body++) {
            tree.pull(body, pulls);
          }
        });
  }

  /** Puts the stars in the order of the Z curve, and returns their places on it. */
  private int[] sort() {
    double extent = Arrays.stream(positions).map(Math::abs).max().orElse(0) * 1.001;
    IntUnaryOperator cell = i -> (int) ((positions[i] / extent + 1) * (1 << (BITS - 1)));
    long[] keys = new long[size];
    for (int i = 0; i < size; i++) {
      int at = 3 * i;
      long code =
          MortonTree.code(
              BITS, cell.applyAsInt(at), cell.applyAsInt(at + 1), cell.applyAsInt(at + 2));
      keys[i] = code << 32 | i;
    }
    Arrays.sort(keys);
    positions = permuted(positions, keys);
    velocities = permuted(velocities, keys);
    return Arrays.stream(keys).mapToInt(key -> (int) (key >> 32)).toArray();
  }

  private static double[] permuted(double[] triples, long[] keys) {
    double[] sorted = new double[triples.length];
    Arrays.setAll(sorted, i -> triples[3 * (int) keys[i / 3] + i % 3]);
    return sorted;
  }

  /** Returns one of a star's three coordinates. Indices are those of the latest sweep. */
  public double position(int body, int axis) {
    return positions[3 * body + axis];
  }

  @Override
  public String checksum() {
    return new Checksum().add(positions).add(velocities).add(pulls).toString();
  }

  /** Returns the relative error of the latest pulls, by direct summation for up to 1,000 stars. */
  public double error() {
    double[] exact = new double[pulls.length];
    double wrong = 0;
    double all = Double.MIN_NORMAL;
    for (int body = 0; body < size; body += (size - 1) / CHECKED_BODIES + 1) {
      octree.pullDirectly(body, exact);
      for (int i = 3 * body; i < 3 * body + 3; i++) {
        wrong += (pulls[i] - exact[i]) * (pulls[i] - exact[i]);
        all += exact[i] * exact[i];
      }
    }
    return Math.sqrt(wrong / all);
  }
}
