package dev.adws.samples.grid;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Reads HotSpot's {@code -XX} options. On another JVM they are all absent. */
public final class VmOptions {
  private VmOptions() {}

  /** Returns whether a boolean option exists and is on. */
  public static boolean isOn(String name) {
    return value(name).map(Boolean::parseBoolean).orElse(false);
  }

  static Optional<String> value(String name) {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
          .map(bean -> bean.getVMOption(name).getValue());
    } catch (IllegalArgumentException unknownOption) {
      return Optional.empty();
    }
  }
}
