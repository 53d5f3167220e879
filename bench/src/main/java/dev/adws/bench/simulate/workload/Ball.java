package dev.adws.bench.simulate.workload;

import dev.adws.samples.tree.Block;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The sphere around the particles of a block, and those of its parts. */
final class Ball {
  /** Gives a particle's coordinate on one of three axes. */
  interface Positions {
    double of(int particle, int axis);
  }

  final Block block;
  final List<Ball> parts;
  final double radius;
  private final double[] centre = new double[3];

  Ball(Block block, Positions positions) {
    this.block = block;
    this.parts = Arrays.stream(block.parts()).map(part -> new Ball(part, positions)).toList();
    Arrays.setAll(
        centre, axis -> particles().mapToDouble(i -> positions.of(i, axis)).average().orElse(0));
    this.radius =
        particles().mapToDouble(i -> distance(axis -> positions.of(i, axis))).max().orElse(0);
  }

  private IntStream particles() {
    return IntStream.range(block.from(), block.to());
  }

  private double distance(IntToDoubleFunction point) {
    return Math.sqrt(
        IntStream.range(0, 3)
            .mapToDouble(axis -> Math.pow(point.applyAsDouble(axis) - centre[axis], 2))
            .sum());
  }

  double distanceTo(Ball other) {
    return distance(axis -> other.centre[axis]);
  }

  /** Lists the leaves that are not inside a ball that is far, and returns the number of those. */
  int collectNear(Predicate<Ball> isFar, List<Ball> near) {
    if (isFar.test(this)) {
      return 1;
    }
    if (parts.isEmpty()) {
      near.add(this);
    }
    return parts.stream().mapToInt(part -> part.collectNear(isFar, near)).sum();
  }
}
