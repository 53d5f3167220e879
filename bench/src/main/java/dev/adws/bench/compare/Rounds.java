package dev.adws.bench.compare;

import dev.adws.bench.table.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Measures trials in rounds of one fork each, forwards and backwards by turns. A noisy minute then
 * falls on all peers alike, and shows in the errors instead of the ratios.
 */
final class Rounds {
  private final Map<Trial, List<List<Double>>> forks = new HashMap<>();

  /** Runs the rounds. {@code fork} returns the times of one fork's iterations. */
  void run(List<Trial> trials, int rounds, Function<Trial, List<Double>> fork) {
    List<Trial> order = new ArrayList<>(trials);
    for (int round = 0; round < rounds; round++) {
      for (Trial trial : order) {
        forks.computeIfAbsent(trial, unused -> new ArrayList<>()).add(fork.apply(trial));
      }
      Collections.reverse(order);
    }
  }

  Estimate timeOf(Trial trial) {
    return Estimate.ofForks(forks.get(trial));
  }
}
