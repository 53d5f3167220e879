package dev.adws.bench.simulate.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Some cache lines that are always used together. It belongs to one simulation. */
public final class Datum {
  static final int UNTOUCHED = -1;

  final int bytes;
  final List<CacheModel> holders = new ArrayList<>(2);

  /** The index of the node whose memory has it. */
  int home = UNTOUCHED;

  /** Whether the memory is out of date. */
  boolean dirty;

  /** Takes whole lines, for at least {@code bytes}. */
  public Datum(int bytes) {
    this.bytes = (bytes + Costs.LINE - 1) / Costs.LINE * Costs.LINE;
  }

  /** Returns data of equal size. */
  public static Datum[] array(int count, int bytesEach) {
    return Stream.generate(() -> new Datum(bytesEach)).limit(count).toArray(Datum[]::new);
  }

  /** Puts the datum on a node, by its index, instead of where it would first be touched. */
  public Datum on(int node) {
    home = node;
    return this;
  }
}
