package dev.adws.samples.search;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code adws uts}. */
@Command(
    name = "uts",
    description = "Counts the nodes of a very unbalanced tree, with a task for each.")
public final class UtsCommand extends SearchCommand {
  @Option(
      names = "--tree",
      paramLabel = "NAME",
      defaultValue = "T1",
      description = "T1, wide and shallow, or T3, 1,572 deep (default: ${DEFAULT-VALUE}).")
  private UnbalancedTree tree;

  @Override
  public void run() {
    result().add("tree", tree);
    search(tree.root(), "nodes");
  }
}
