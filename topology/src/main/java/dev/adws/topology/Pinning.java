package dev.adws.topology;

/**
 * How each worker is tied to its place in the machine.
 *
 * <p>No choice pins outside the process's affinity mask. Workers run unpinned if the topology puts
 * one of them outside it, or if the system cannot pin.
 */
public enum Pinning {
  /**
   * Pins only when the workers cover every core that the process may use and do not outnumber its
   * CPUs. Several processes that each use part of a machine therefore do not crowd onto its first
   * CPUs.
   */
  AUTO,

  /** Pins each worker to one CPU, however many workers there are. */
  CPU,

  /**
   * Keeps each worker on the CPUs that share its last-level cache, or if none is known its node.
   */
  CACHE,

  /** Keeps each worker on the CPUs of its NUMA node, or if it is in none its package. */
  NODE,

  /** Leaves the workers to the operating system. */
  NONE
}
