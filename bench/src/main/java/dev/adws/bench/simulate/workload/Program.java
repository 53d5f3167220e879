package dev.adws.bench.simulate.workload;

import dev.adws.bench.simulate.engine.Outcome;
import dev.adws.bench.simulate.engine.Simulator;

/** A problem that has been set up, and can be simulated any number of times. */
public interface Program {
  /** Runs on a fresh simulator, with fresh data. */
  Outcome run(Simulator simulator, Contender contender);
}
