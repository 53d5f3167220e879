package dev.adws.scheduler.internal.decision;

/** A scheduling policy, as the engine sees it. */
public interface Strategy {
  /** The share of a new root. */
  Share rootShare(NumberLine line);

  /** The victim choice of one worker. Ordinary jobs are balanced through it under any policy. */
  Thief newThief(int rank, int workers);

  /** Whether a task may ever run on a worker other than its owner. */
  default boolean stealsTasks() {
    return true;
  }

  /** Deterministic task allocation, mended by hierarchical localized work stealing. */
  record Adws(Patience patience) implements Strategy {
    @Override
    public Share rootShare(NumberLine line) {
      return Share.placedRoot(0, line, true);
    }

    @Override
    public Thief newThief(int rank, int workers) {
      return new LocalizedThief(rank, workers, patience);
    }
  }

  /** Deterministic task allocation alone. */
  record NoStealing() implements Strategy {
    @Override
    public Share rootShare(NumberLine line) {
      return Share.placedRoot(0, line, false);
    }

    @Override
    public Thief newThief(int rank, int workers) {
      return new RandomThief(rank, workers, (tag, searchRoot) -> false);
    }

    @Override
    public boolean stealsTasks() {
      return false;
    }
  }

  /** Classic work stealing: no allocation, and victims chosen at random. */
  record RandomStealing() implements Strategy {
    @Override
    public Share rootShare(NumberLine line) {
      return Share.freeRoot(line.workers(), true);
    }

    @Override
    public Thief newThief(int rank, int workers) {
      return new RandomThief(rank, workers, (tag, searchRoot) -> true);
    }
  }
}
