package dev.adws.scheduler.dataflow;

/**
 * How a dataflow scope places tasks and buffers. Options change speed, never a result. Instances
 * are immutable. {@link DataflowStats} says what a place is.
 */
public final class DataflowOptions {
  private static final DataflowOptions DEFAULTS =
      new DataflowOptions(true, true, true, 16 << 10, 0);

  private final boolean workPushing;
  private final boolean topologyAwareStealing;
  private final boolean dependenceAwareAllocation;
  private final int pushThreshold;
  private final int window;

  private DataflowOptions(
      boolean pushing, boolean stealing, boolean allocation, int threshold, int window) {
    this.workPushing = pushing;
    this.topologyAwareStealing = stealing;
    this.dependenceAwareAllocation = allocation;
    this.pushThreshold = threshold;
    this.window = window;
  }

  /** {@return options with all three techniques on} */
  public static DataflowOptions defaults() {
    return DEFAULTS;
  }

  /** {@return whether a task that becomes ready is sent to the place that has most of its input} */
  public boolean workPushing() {
    return workPushing;
  }

  /** {@return these options with another {@link #workPushing()}} */
  public DataflowOptions withWorkPushing(boolean on) {
    return new DataflowOptions(
        on, topologyAwareStealing, dependenceAwareAllocation, pushThreshold, window);
  }

  /** {@return whether an idle worker tries near victims first, rather than any at random} */
  public boolean topologyAwareStealing() {
    return topologyAwareStealing;
  }

  /** {@return these options with another {@link #topologyAwareStealing()}} */
  public DataflowOptions withTopologyAwareStealing(boolean on) {
    return new DataflowOptions(workPushing, on, dependenceAwareAllocation, pushThreshold, window);
  }

  /**
   * {@return whether a task's outputs go to the place that has most of its input, or to the thief's
   * if it was stolen} If not, they go to the place where the task was declared.
   */
  public boolean dependenceAwareAllocation() {
    return dependenceAwareAllocation;
  }

  /** {@return these options with another {@link #dependenceAwareAllocation()}} */
  public DataflowOptions withDependenceAwareAllocation(boolean on) {
    return new DataflowOptions(workPushing, topologyAwareStealing, on, pushThreshold, window);
  }

  /** {@return the fewest bytes of input for which a task is pushed; by default 16,384} */
  public int pushThreshold() {
    return pushThreshold;
  }

  /**
   * {@return these options with another {@link #pushThreshold()}}
   *
   * @throws IllegalArgumentException if {@code bytes} is negative
   */
  public DataflowOptions withPushThreshold(int bytes) {
    return new DataflowOptions(
        workPushing,
        topologyAwareStealing,
        dependenceAwareAllocation,
        notNegative("bytes", bytes),
        window);
  }

  /**
   * {@return how many unfinished tasks there may be before code that declares more is held back} A
   * task counts once more for each 16 KB that it reads or writes, up to 64 times in all. The
   * default, 0, stands for 1,024 for each worker and at least 4,096.
   */
  public int window() {
    return window;
  }

  /**
   * {@return these options with another {@link #window()}}
   *
   * @throws IllegalArgumentException if {@code tasks} is negative
   */
  public DataflowOptions withWindow(int tasks) {
    return new DataflowOptions(
        workPushing,
        topologyAwareStealing,
        dependenceAwareAllocation,
        pushThreshold,
        notNegative("tasks", tasks));
  }

  private static int notNegative(String name, int value) {
    if (value < 0) {
      throw new IllegalArgumentException(name + " must not be negative, but was " + value);
    }
    return value;
  }
}
