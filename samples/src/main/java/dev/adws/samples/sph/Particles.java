package dev.adws.samples.sph;

/** The positions and velocities of all particles. */
final class Particles {
  final double[] x;
  final double[] y;
  final double[] vx;
  final double[] vy;

  Particles(int count) {
    x = new double[count];
    y = new double[count];
    vx = new double[count];
    vy = new double[count];
  }

  void copy(int index, Particles to, int place) {
    to.x[place] = x[index];
    to.y[place] = y[index];
    to.vx[place] = vx[index];
    to.vy[place] = vy[index];
  }
}
