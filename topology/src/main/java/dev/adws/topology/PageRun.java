package dev.adws.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The pages {@code [first, end)} of a buffer, which belong on {@code node}. */
record PageRun(int first, int end, int node) {
  /**
   * Divides pages among parts by weight, cutting at the nearest page. Neighbours on one node merge.
   */
  static List<PageRun> divide(int bytes, int pageBytes, int[] nodes, double[] weights) {
    int pages = (int) (((long) bytes + pageBytes - 1) / pageBytes);
    double total = Arrays.stream(weights).sum();
    List<PageRun> runs = new ArrayList<>();
    double before = 0;
    int first = 0;
    for (int part = 0; part < nodes.length; part++) {
      before += weights[part];
      boolean isLast = part == nodes.length - 1 || before >= total;
      int end = isLast ? pages : (int) Math.round(before / total * bytes / pageBytes);
      if (end > first) {
        boolean merges = !runs.isEmpty() && runs.get(runs.size() - 1).node == nodes[part];
        runs.add(
            new PageRun(merges ? runs.remove(runs.size() - 1).first : first, end, nodes[part]));
        first = end;
      }
    }
    return runs;
  }
}
