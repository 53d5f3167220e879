package dev.adws.scheduler.internal.decision;

/**
 * What a {@link Share} hands down unchanged, unless a {@link Framing} says otherwise.
 *
 * @param line the line on which ranges are divided
 * @param stealing whether anyone could steal; if not, there are no steal ranges
 * @param grain below this part of one worker's load, tasks are queued only to keep thieves supplied
 * @param packer what packs groups that declare their working set; null if none is to be packed
 * @param anchored whether a task keeps its range even when it is stolen
 */
public record Terms(
    NumberLine line, boolean stealing, double grain, Packer packer, boolean anchored) {
  /** The grain of the default policy. */
  static final double USUAL_GRAIN = 0.25;

  /** For policies that compare the sizes of queued tasks, which are not known below the grain. */
  static final double FINE_GRAIN = 1.0 / 128;

  /** The terms of a root. Without thieves, any task that lies on one worker is tiny. */
  static Terms of(NumberLine line, boolean stealing, double grain, Packer packer) {
    return stealing && line.workers() > 1
        ? new Terms(line, true, grain, packer, false)
        : new Terms(line, false, Double.POSITIVE_INFINITY, null, false);
  }

  Terms withoutGrain() {
    return new Terms(line, stealing, -1, packer, anchored);
  }

  Terms with(Packer other) {
    return new Terms(line, stealing, grain, other, anchored);
  }
}
