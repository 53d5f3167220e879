package dev.adws.bench.simulate.memory;

/** What a leaf tells the memory of its work. */
public interface Accesses {
  /** Reads all of a datum. */
  void read(Datum datum);

  /** Writes all of a datum, which fetches it first and takes it from every other cache. */
  void write(Datum datum);
}
