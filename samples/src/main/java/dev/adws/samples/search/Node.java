package dev.adws.samples.search;

/** A node of a search tree. Each is immutable, so that its children can be searched at once. */
public interface Node {
  /** Returns the number of children, some of which may turn out to be dead ends. */
  int children();

  /** Makes a child. */
  Node child(int index);

  /** Returns what the node itself counts for. One without children may search on by itself. */
  long count();

  /** Returns the count of the whole subtree, on the calling thread. */
  default long countSerially() {
    long total = count();
    for (int i = 0; i < children(); i++) {
      total += child(i).countSerially();
    }
    return total;
  }
}
