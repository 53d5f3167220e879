package dev.adws.scheduler.internal.engine;

import java.util.List;

/** The local queue of a tree that has made way for others, as one entry. */
final class Shelf extends Work {
  private final List<Work> entries;

  /** {@code entries} is not empty, and in the order in which they are to run. */
  Shelf(List<Work> entries) {
    super(entries.get(entries.size() - 1).share, entries.get(0).root);
    this.entries = entries;
  }

  @Override
  public void run() {
    Worker worker = (Worker) Thread.currentThread();
    for (int i = entries.size() - 1; i > 0; i--) {
      worker.push(entries.get(i));
    }
    Work first = entries.get(0);
    entries.clear();
    first.run();
  }

  @Override
  protected void stolen() {
    for (Work entry : entries) {
      entry.stolen();
    }
  }
}
