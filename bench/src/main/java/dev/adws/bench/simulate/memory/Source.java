package dev.adws.bench.simulate.memory;

/** Where a worker finds data. */
public enum Source {
  /** Its own cache. */
  PRIVATE,
  /** Its shared cache, or the private cache of another core below that. */
  SHARED,
  /** Its own node's memory, or another cache of that node. */
  LOCAL,
  /** Another node's memory or cache. */
  REMOTE
}
