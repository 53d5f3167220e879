package dev.adws.scheduler.internal.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A group that spans workers, across passes. */
final class LearnedGroup {
  /** Further children count as one, and share its work evenly. */
  private static final int MAX_CHILDREN = 1024;

  /** A group that has not spanned workers for this many timed passes is forgotten. */
  private static final int STALE = 16;

  /** The cuts move only if one is this far off, in workers, so that the mapping settles. */
  private static final double DEAD_BAND = 0.02;

  /** One pass that is this far off, in workers, is a reason to time the next ones. */
  private static final double SUSPICIOUS = 0.15;

  final LearnedTask body = new LearnedTask();
  private final List<LearnedTask> children = new ArrayList<>();

  /** What the latest timed pass saw: the number of children, or -1, and of workers. */
  private long spawned = -1;

  private double width;
  private int missedPasses;

  /** The number of children that {@link #cuts} is for. */
  private long knownSpawned = -1;

  /** The part of the group's work up to and including each child: as estimated, and as in use. */
  private Estimate[] estimates = {};

  private double[] cuts = {};

  /** Where a child's time goes; null if there is no room for any child. */
  synchronized LearnedTask child(long index, Learner learner) {
    if (index == children.size() && index < MAX_CHILDREN && learner.reserveTask()) {
      children.add(new LearnedTask());
    }
    return children.isEmpty() ? null : children.get((int) Math.min(index, children.size() - 1));
  }

  /** Whether a child has a {@link LearnedTask} to itself. */
  boolean standsAlone(long index) {
    return index < MAX_CHILDREN - 1;
  }

  /** The part of what is left that a child takes, or NaN if that is not known. */
  double fraction(long index) {
    if (index >= knownSpawned || cuts.length == 0) {
      return Double.NaN;
    }
    double before = cutBefore(index);
    return before < 1 ? Math.min(1, (cutBefore(index + 1) - before) / (1 - before)) : 0;
  }

  private double cutBefore(long index) {
    int last = cuts.length - 1;
    if (index <= last) {
      return index == 0 ? 0 : cuts[(int) index - 1];
    }
    double start = last == 0 ? 0 : cuts[last - 1];
    return start + (cuts[last] - start) * (index - last) / (knownSpawned - last);
  }

  void ended(long childCount, double workers, Learner learner) {
    if (learner.isTimed()) {
      spawned = childCount;
      width = workers;
    } else if (childCount != knownSpawned) {
      learner.noteSurprise();
    }
  }

  /** Learns from a timed pass, and returns the group's time in it. */
  synchronized long review(Learner.Review review) {
    boolean seen = spawned >= 0;
    if (seen && spawned < children.size()) {
      children.subList((int) spawned, children.size()).clear();
    }
    long[] upTo = new long[children.size()];
    long total = 0;
    for (int i = 0; i < upTo.length; i++) {
      total += children.get(i).review(review);
      upTo[i] = total;
    }
    total += body.review(review);
    missedPasses = seen ? 0 : missedPasses + 1;
    if (seen && review.complete && total > 0) {
      review.unsettled |= learn(upTo, total);
    }
    spawned = -1;
    return total;
  }

  /** Returns whether the next pass should be timed too. */
  private boolean learn(long[] upTo, long total) {
    boolean reshaped = spawned != knownSpawned || upTo.length != cuts.length;
    if (reshaped) {
      knownSpawned = spawned;
      cuts = new double[upTo.length];
      estimates = new Estimate[upTo.length];
      Arrays.setAll(estimates, i -> new Estimate());
    }
    double measuredError = 0;
    double estimatedError = 0;
    for (int i = 0; i < upTo.length; i++) {
      double measured = (double) upTo[i] / total;
      estimates[i].add(measured);
      measuredError = Math.max(measuredError, Math.abs(measured - cuts[i]));
      estimatedError = Math.max(estimatedError, Math.abs(estimates[i].value() - cuts[i]));
    }
    boolean moves = reshaped || estimatedError * width > DEAD_BAND;
    if (moves) {
      Arrays.setAll(cuts, i -> estimates[i].value());
    }
    return moves || measuredError * width > SUSPICIOUS;
  }

  boolean isStale() {
    return missedPasses >= STALE;
  }
}
