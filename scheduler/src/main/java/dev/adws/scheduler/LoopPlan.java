package dev.adws.scheduler;

import dev.adws.scheduler.internal.loop.Plan;
import dev.adws.scheduler.internal.loop.Rule;
import java.util.function.IntToDoubleFunction;

/**
 * A range with the cost of each iteration, for {@link Parallel#parallelFor(LoopPlan, IntConsumer)}.
 * Make it once and run it on every pass: it keeps the prefix sums of the costs, eight bytes for
 * each iteration. Any number of threads may run it at once.
 */
public final class LoopPlan {
  final Plan plan;

  private LoopPlan(Plan plan) {
    this.plan = plan;
  }

  /**
   * Plans a loop over {@code [from, to)}. Only the ratios of the costs matter, and they never
   * change a result. {@link Schedule#adws()} and {@link Schedule#wsrw()} use them; the others
   * ignore them.
   *
   * @param cost is called here, once for each index
   * @throws IllegalArgumentException if a cost is negative, infinite or NaN
   */
  public static LoopPlan of(int from, int to, Schedule schedule, IntToDoubleFunction cost) {
    return new LoopPlan(Plan.halfOpen(from, to, Rule.of(schedule)).withCosts(cost));
  }
}
