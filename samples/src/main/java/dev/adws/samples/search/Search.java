package dev.adws.samples.search;

import dev.adws.scheduler.TaskGroup;

/** Counts a tree with a task for each node. Siblings have equal hints, for want of better. */
public final class Search {
  private Search() {}

  /** Returns the count of a subtree. */
  public static long count(Node node) {
    int children = node.children();
    if (children == 0) {
      return node.count();
    }
    long[] counts = new long[children];
    TaskGroup.run(
        children,
        group -> {
          for (int i = 0; i < children; i++) {
            int index = i;
            group.spawn(1, () -> counts[index] = count(node.child(index)));
          }
        });
    long total = node.count();
    for (long count : counts) {
      total += count;
    }
    return total;
  }
}
