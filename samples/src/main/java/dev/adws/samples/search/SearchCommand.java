package dev.adws.samples.search;

import dev.adws.samples.cli.Progress;
import dev.adws.samples.cli.SampleCommand;

/** A sample that counts a tree. */
abstract class SearchCommand extends SampleCommand {
  private long count;

  /** Counts the tree, and prints the result under the name {@code what}. */
  final void search(Node root, String what) {
    measure(
        new Progress(spec().name(), Progress.UNKNOWN),
        scheduler -> count = scheduler.call(() -> Search.count(root)));
    result().add(what, count).add("checksum", count);
    report(() -> root.countSerially() == count);
  }
}
