package dev.adws.samples.flow;

import dev.adws.scheduler.Scheduler;
import dev.adws.scheduler.dataflow.DataflowOptions;
import dev.adws.scheduler.dataflow.DataflowStats;

/** A problem that dataflow tasks solve. It keeps the latest solution. */
public interface FlowProblem {
  /** Solves the problem, and waits for that. */
  DataflowStats solve(Scheduler scheduler, DataflowOptions options);

  /** Returns a digest of the solution. */
  String checksum();

  /** Solves the problem with plain loops and no blocks, and returns whether the solutions agree. */
  boolean agreesWithSerial();
}
