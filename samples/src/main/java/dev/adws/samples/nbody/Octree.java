package dev.adws.samples.nbody;

import dev.adws.samples.tree.Block;
import java.util.Arrays;

/** The centres of mass of a tree of bodies, and the pull that they add up to. */
final class Octree {
  /** A cell counts as one body from further away than its size over this. */
  private static final double THETA = 0.6;

  /** The square of the distance below which the pull is softened. */
  private static final double SOFTENING = 0.02 * 0.02;

  /** Three coordinates for each body. All bodies together have a mass of 1. */
  private final double[] positions;

  private final Block block;
  private final Octree[] parts;
  private final double x;
  private final double y;
  private final double z;
  private final double radius;

  Octree(double[] positions, Block block) {
    this.positions = positions;
    this.block = block;
    this.parts = new Octree[block.parts().length];
    Arrays.setAll(parts, i -> new Octree(positions, block.parts()[i]));
    this.x = mean(0);
    this.y = mean(1);
    this.z = mean(2);
    double farthest = 0;
    for (int i = 3 * block.from(); i < 3 * block.to(); i += 3) {
      farthest =
          Math.max(farthest, squaredDistance(positions[i], positions[i + 1], positions[i + 2]));
    }
    this.radius = Math.sqrt(farthest);
  }

  private double mean(int axis) {
    double sum = 0;
    for (int i = block.from(); i < block.to(); i++) {
      sum += positions[3 * i + axis];
    }
    return sum / block.size();
  }

  private double squaredDistance(double px, double py, double pz) {
    return (px - x) * (px - x) + (py - y) * (py - y) + (pz - z) * (pz - z);
  }

  /** Adds this subtree's pull on a body to that body's three places in {@code pulls}. */
  void pull(int body, double[] pulls) {
    int at = 3 * body;
    double squared = squaredDistance(positions[at], positions[at + 1], positions[at + 2]);
    if (THETA * THETA * squared > 2 * radius * radius) {
      add(at, x, y, z, block.size(), pulls);
    } else if (block.isLeaf()) {
      pullDirectly(body, pulls);
    } else {
      for (Octree part : parts) {
        part.pull(body, pulls);
      }
    }
  }

  /** As {@link #pull}, body by body. */
  void pullDirectly(int body, double[] pulls) {
    for (int i = 3 * block.from(); i < 3 * block.to(); i += 3) {
      add(3 * body, positions[i], positions[i + 1], positions[i + 2], 1, pulls);
    }
  }

  private void add(int at, double px, double py, double pz, int bodies, double[] pulls) {
    double dx = px - positions[at];
    double dy = py - positions[at + 1];
    double dz = pz - positions[at + 2];
    double squared = dx * dx + dy * dy + dz * dz + SOFTENING;
    double strength = 3.0 * bodies / (positions.length * squared * Math.sqrt(squared));
    pulls[at] += strength * dx;
    pulls[at + 1] += strength * dy;
    pulls[at + 2] += strength * dz;
  }
}
