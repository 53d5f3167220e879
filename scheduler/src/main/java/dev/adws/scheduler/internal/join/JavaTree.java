package dev.adws.scheduler.internal.join;

import dev.adws.scheduler.internal.engine.Engine;
import dev.adws.scheduler.internal.sync.TaskTree;

/** A tree of Java groups. Calm workers do not look for a cancellation, so it tells them. */
final class JavaTree extends TaskTree {
  private final Engine engine;

  JavaTree(Engine engine) {
    this.engine = engine;
  }

  @Override
  protected void afterCancellation() {
    engine.alertWorkers();
  }
}
