package dev.adws.bench.compare;

import dev.adws.bench.jmh.Peer;
import dev.adws.bench.table.Estimate;
import dev.adws.bench.table.RatioTable;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;

/** Prints a case's table. Ratios are to ADWS, or to the first peer if ADWS did not run. */
final class Report {
  private Report() {}

  static void print(Case measured, Rounds rounds, PrintWriter out) {
    Map<String, Estimate> times = new LinkedHashMap<>();
    for (Trial trial : measured.trials()) {
      times.put(trial.peer().toString(), rounds.timeOf(trial).times(1 / measured.unit().nanos()));
    }
    String adws = Peer.ADWS.toString();
    String reference = times.containsKey(adws) ? adws : times.keySet().iterator().next();
    out.printf("%n%s: %s%n", measured.name(), measured.description());
    out.printf("%s", RatioTable.render(times, measured.unit().label(), reference));
  }
}
