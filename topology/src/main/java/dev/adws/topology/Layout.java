package dev.adws.topology;

/**
 * Which CPUs the workers take when there are fewer workers than CPUs.
 *
 * <p>In both layouts every core gets one worker before any core gets a second, and workers with
 * neighbouring ranks share as many caches as the chosen CPUs allow.
 */
public enum Layout {
  /** Fills one cache, node and package after another. Best when workers exchange much data. */
  COMPACT,

  /** Spreads evenly over packages, nodes and caches, for the most cache and memory bandwidth. */
  SCATTER
}
