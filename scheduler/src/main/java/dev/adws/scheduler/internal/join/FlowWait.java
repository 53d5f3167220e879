package dev.adws.scheduler.internal.join;

import dev.adws.scheduler.internal.engine.Joiner;
import dev.adws.scheduler.internal.engine.Work;
import dev.adws.scheduler.internal.engine.Worker;

/** A wait inside a dataflow scope, in which the worker runs what is below the scope. */
final class FlowWait implements Joiner, Runnable {
  private final Join scope;
  private final Worker worker;
  private volatile boolean over;

  FlowWait(Join scope, Worker worker) {
    this.scope = scope;
    this.worker = worker;
  }

  /** Ends the wait. Any thread may call it. */
  @Override
  public void run() {
    over = true;
    worker.wakeFromJoin();
  }

  void help() {
    boolean interrupted = Thread.interrupted();
    for (Work task = scope.nextTask(worker, this);
        task != null;
        task = scope.nextTask(worker, this)) {
      task.run();
    }
    if (interrupted) {
      worker.interrupt();
    }
  }

  @Override
  public boolean isOver() {
    return over;
  }

  @Override
  public Object root() {
    return scope.tree();
  }

  @Override
  public boolean test(Work work) {
    return scope.encloses(Join.groupOf(work));
  }
}
