package dev.adws.bench.simulate.memory;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** A fully associative cache that drops what was used least recently. */
final class CacheModel {
  /** The index of the shared cache that this is, or lies below. */
  final int domain;

  final int node;

  private final long capacity;
  private final Consumer<Datum> victims;
  private final Map<Datum, Datum> contents = new LinkedHashMap<>(16, 0.75f, true);
  private long used;

  CacheModel(int domain, int node, long capacity, Consumer<Datum> victims) {
    this.domain = domain;
    this.node = node;
    this.capacity = capacity;
    this.victims = victims;
  }

  /** Returns whether the datum is here. If so, it becomes the latest. */
  boolean touch(Datum datum) {
    return contents.get(datum) != null;
  }

  void add(Datum datum) {
    if (contents.put(datum, datum) == null) {
      datum.holders.add(this);
      used += datum.bytes;
    }
    while (used > capacity) {
      Datum oldest = contents.keySet().iterator().next();
      remove(oldest);
      victims.accept(oldest);
    }
  }

  /** Returns whether the datum was here. */
  boolean remove(Datum datum) {
    if (contents.remove(datum) == null) {
      return false;
    }
    datum.holders.remove(datum.holders.lastIndexOf(this));
    used -= datum.bytes;
    return true;
  }
}
