package dev.adws.samples.sph;

import dev.adws.samples.tree.Block;

/**
 * Weakly compressible SPH with Wendland's kernel and Monaghan's artificial viscosity. Lengths are
 * in metres, and densities relative to that of water at rest.
 */
final class WaterKernel {
  private static final double GRAVITY = 9.81;

  /** Far below that of real water, but several times the flow's. */
  private static final double SOUND = 35;

  private static final double VISCOSITY = 0.06;

  /** Particles further apart do not interact. */
  final double reach;

  private final double spacing;
  private final double h;
  private final double dt;
  private final double norm;
  private final double[] densities;

  /** The pressure over the square of the density. */
  private final double[] stresses;

  WaterKernel(double spacing, int particles) {
    this.spacing = spacing;
    this.h = 1.3 * spacing;
    this.reach = 2 * h;
    this.dt = 0.35 * h / SOUND;
    this.norm = spacing * spacing * 7 / (4 * Math.PI * h * h);
    this.densities = new double[particles];
    this.stresses = new double[particles];
  }

  void weigh(Particles p, Cells cells, Block leaf) {
    int[] ranges = new int[18];
    for (int i = leaf.from(); i < leaf.to(); i++) {
      double sum = 0;
      for (int r = 0, count = cells.around(p.x[i], p.y[i], ranges); r < count; r += 2) {
        for (int j = ranges[r]; j < ranges[r + 1]; j++) {
          double dx = p.x[i] - p.x[j];
          double dy = p.y[i] - p.y[j];
          double squared = dx * dx + dy * dy;
          if (squared < reach * reach) {
            double q = Math.sqrt(squared) / reach;
            double t = (1 - q) * (1 - q);
            sum += t * t * (4 * q + 1);
          }
        }
      }
      densities[i] = norm * sum;
      stresses[i] = SOUND * SOUND * Math.max(0, densities[i] - 1) / (densities[i] * densities[i]);
    }
  }

  /** Writes where the particles of a leaf are one time step later. */
  void move(Particles p, Cells cells, Block leaf, Particles next) {
    int[] ranges = new int[18];
    for (int i = leaf.from(); i < leaf.to(); i++) {
      double ax = fromWalls(p.x[i], p.vx[i]);
      double ay = fromWalls(p.y[i], p.vy[i]) - GRAVITY;
      for (int r = 0, count = cells.around(p.x[i], p.y[i], ranges); r < count; r += 2) {
        for (int j = ranges[r]; j < ranges[r + 1]; j++) {
          double dx = p.x[i] - p.x[j];
          double dy = p.y[i] - p.y[j];
          double squared = dx * dx + dy * dy;
          if (squared < reach * reach) {
            double approach = (p.vx[i] - p.vx[j]) * dx + (p.vy[i] - p.vy[j]) * dy;
            double push = push(i, j, squared, approach);
            ax += push * dx;
            ay += push * dy;
          }
        }
      }
      next.vx[i] = p.vx[i] + dt * ax;
      next.vy[i] = p.vy[i] + dt * ay;
      next.x[i] = p.x[i] + dt * next.vx[i];
      next.y[i] = p.y[i] + dt * next.vy[i];
    }
  }

  /** The acceleration of i away from j, over their distance. */
  private double push(int i, int j, double squared, double approach) {
    double t = 1 - Math.sqrt(squared) / reach;
    double friction =
        -2
            * VISCOSITY
            * SOUND
            * h
            * Math.min(0, approach)
            / ((squared + 0.01 * h * h) * (densities[i] + densities[j]));
    return (stresses[i] + stresses[j] + friction) * norm * 5 * t * t * t / (h * h);
  }

  /** The walls are damped springs. */
  private double fromWalls(double position, double velocity) {
    double margin = spacing / 2;
    double depth = Math.max(margin, Math.min(position, DamBreak.TANK - margin)) - position;
    double rate = SOUND / spacing;
    return depth == 0 ? 0 : 0.5 * rate * rate * depth - 0.1 * rate * velocity;
  }
}
