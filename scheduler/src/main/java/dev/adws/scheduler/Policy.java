package dev.adws.scheduler;

import dev.adws.scheduler.internal.decision.Patience;
import dev.adws.scheduler.internal.decision.Strategy;
import java.util.List;

/** How a scheduler decides where tasks run. A policy changes speed, never a result. */
public final class Policy {
  private static final Policy ADWS = new Policy("adws", new Strategy.Adws(Patience.DEFAULT));
  private static final Policy NO_STEALING = new Policy("noStealing", new Strategy.NoStealing());
  private static final Policy RANDOM = new Policy("random", new Strategy.RandomStealing());
  private static final List<Policy> ALL = List.of(ADWS, NO_STEALING, RANDOM);

  private final String name;
  final Strategy strategy;

  private Policy(String name, Strategy strategy) {
    this.name = name;
    this.strategy = strategy;
  }

  /**
   * Almost deterministic work stealing, the default. Tasks go to workers by their hints, and an
   * idle worker steals from those with whom it shares a group. One that has seen work held up
   * elsewhere for about 100 microseconds takes that too.
   */
  public static Policy adws() {
    return ADWS;
  }

  /**
   * Allocation by hints alone: every task runs on the worker that the hints name, however long that
   * takes. A task that blocks holds up the others of its worker.
   */
  public static Policy noStealing() {
    return NO_STEALING;
  }

  /** Classic work stealing: tasks start where they are spawned, and victims are random. */
  public static Policy random() {
    return RANDOM;
  }

  /**
   * The policy with one of the {@link #names()}, ignoring case, hyphens and underscores.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Policy named(String name) {
    String wanted = name.strip().replace("-", "").replace("_", "");
    for (Policy policy : ALL) {
      if (policy.name.equalsIgnoreCase(wanted)) {
        return policy;
      }
    }
    throw new IllegalArgumentException(
        "policy must be one of " + String.join(", ", names()) + ", but was '" + name + "'");
  }

  /** The names of all policies. */
  public static List<String> names() {
    return ALL.stream().map(Policy::name).toList();
  }

  /** The name by which {@link #named} finds this policy. */
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
