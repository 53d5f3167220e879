package dev.adws.scheduler;

import dev.adws.topology.Layout;
import dev.adws.topology.Pinning;
import dev.adws.topology.Topology;
import java.util.Arrays;
import java.util.Locale;
import java.util.Properties;
import java.util.function.Consumer;

/** Reads the {@code adws.*} properties into a builder. */
final class SchedulerProperties {
  private SchedulerProperties() {}

  static void apply(Properties properties, Scheduler.Builder builder) {
    read(properties, "adws.workers", value -> builder.workers(wholeNumber(value)));
    read(properties, "adws.topology", value -> builder.topology(Topology.from(value)));
    read(properties, "adws.policy", value -> builder.policy(Policy.named(value)));
    read(properties, "adws.pinning", value -> builder.pinning(oneOf(Pinning.values(), value)));
    read(properties, "adws.layout", value -> builder.layout(oneOf(Layout.values(), value)));
    read(properties, "adws.threadName", builder::threadName);
  }

  private static void read(Properties properties, String key, Consumer<String> setter) {
    String value = properties.getProperty(key, "").strip();
    if (value.isEmpty()) {
      return;
    }
    try {
      setter.accept(value);
    } catch (IllegalArgumentException bad) {
      throw new IllegalArgumentException("system property " + key + ": " + bad.getMessage(), bad);
    }
  }

  private static int wholeNumber(String value) {
    try {
      return Integer.parseInt(value);
    } catch (NumberFormatException bad) {
      throw new IllegalArgumentException("must be a whole number, but was '" + value + "'", bad);
    }
  }

  private static <E extends Enum<E>> E oneOf(E[] choices, String value) {
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(value)) {
        return choice;
      }
    }
    String names = Arrays.toString(choices).toLowerCase(Locale.ROOT);
    throw new IllegalArgumentException("must be one of " + names + ", but was '" + value + "'");
  }
}
