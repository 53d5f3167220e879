package dev.adws.scheduler.internal.decision;

import java.util.SplittableRandom;

/** Picks each victim uniformly from all the other workers. */
final class RandomThief implements Thief {
  private final int rank;
  private final int workers;
  private final Permit permit;
  private final SplittableRandom random;

  RandomThief(int rank, int workers, Permit permit, long seed) {
    this.rank = rank;
    this.workers = workers;
    this.permit = permit;
    this.random = new SplittableRandom(seed);
  }

  /** A worker of {@code first..last} other than {@code rank}, which must be one of two or more. */
  static int other(SplittableRandom random, int first, int last, int rank) {
    int victim = first + random.nextInt(last - first);
    return victim < rank ? victim : victim + 1;
  }

  @Override
  public <T> T attempt(Victims<T> victims, long nowNanos) {
    return workers == 1 ? null : victims.steal(other(random, 0, workers - 1, rank), permit);
  }

  @Override
  public String toString() {
    return "no steal range";
  }
}
