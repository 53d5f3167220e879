package dev.adws.topology.internal.os;

import java.util.BitSet;

/** How many CPUs this process can keep busy. */
public final class ProcessorLimit {
  /**
   * The JVM's count, which knows container quotas and {@code -XX:ActiveProcessorCount}. It is taken
   * once, before any worker is pinned: the JVM counts the calling thread's mask, and in a container
   * it briefly repeats that answer to other threads.
   */
  private static final int JVM_PROCESSORS = countUnpinned();

  private ProcessorLimit() {}

  /** Returns the limit, which is at least 1 and does not depend on the calling thread. */
  public static int get() {
    return Math.min(JVM_PROCESSORS, Affinity.ofProcess().cardinality());
  }

  private static int countUnpinned() {
    if (!Affinity.currentThreadDiffers()) {
      return Runtime.getRuntime().availableProcessors();
    }
    BitSet own = Affinity.ofCurrentThread();
    Affinity.unpinCurrentThread();
    int processors = Runtime.getRuntime().availableProcessors();
    Affinity.setCurrentThread(own);
    return processors;
  }
}
