package dev.adws.scheduler.internal.flow;

import dev.adws.scheduler.dataflow.DataflowOptions;
import dev.adws.scheduler.internal.decision.Division;
import dev.adws.scheduler.internal.decision.Machine;
import dev.adws.scheduler.internal.decision.Share;
import dev.adws.scheduler.internal.engine.Work;
import dev.adws.scheduler.internal.engine.Worker;
import dev.adws.scheduler.internal.graph.Graph;
import dev.adws.scheduler.internal.graph.Locality;
import dev.adws.scheduler.internal.graph.Node;
import dev.adws.scheduler.internal.sync.FullHeap;
import dev.adws.scheduler.internal.sync.StackGuard;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/**
 * One dataflow scope. A worker's local queue is the paper's deque, and its migration queue the
 * paper's FIFO for pushed tasks. Wherever a worker is passed, null stands for another thread.
 */
public abstract class Flow {

  /** The scope's tasks and buffers. */
  public final Graph graph;

  /** What the tasks' own groups divide. */
  protected final Share share;

  final Object root;
  private final boolean nearFirst;
  private final Predicate<Work> ours = this::isOurs;

  /** The newest of the tasks that have been set aside. While there are any, one entry is queued. */
  private final AtomicReference<Node> aside = new AtomicReference<>();

  /** A scope that is the body of the group {@code division}, in the tree {@code root}. */
  protected Flow(Machine machine, DataflowOptions options, Division division, Object root) {
    this.graph = new Graph(machine, options);
    this.share = division.scatter();
    this.root = root;
    this.nearFirst = options.topologyAwareStealing();
  }

  /** Whether a task keeps its worker's stack while it waits. */
  protected abstract boolean holdsWorkers();

  /** Calls {@link #runFrom} for a task that has come from a queue. */
  protected abstract void enter(Node node);

  /**
   * Starts a task unless the scope is cancelled, and records its failure. Returns false if it has
   * suspended: then {@link #endLate} must follow.
   */
  protected abstract boolean attempt(Node node, Share own, Worker worker);

  /** Queues a task where the caller is. */
  protected abstract void queue(ReadyTask task, Worker worker);

  /** Adds a task. Returns whether the caller has run too far ahead. */
  protected final boolean declare(Node node, Worker worker) {
    StackGuard.ensureRoom();
    if (graph.declare(node, rankOf(worker))) {
      place(node, worker, targetOf(node, worker));
    }
    return graph.isFull();
  }

  /**
   * As {@link #declare}, for a caller below a join that may not run the task. That join looks only
   * at the newest entry of the local queue, so the task would bury its children there. It waits in
   * the mail instead, and under one entry with all others, since joins search the whole mail.
   */
  protected final void declareAside(Node node, Worker worker) {
    StackGuard.ensureRoom();
    if (!graph.declare(node, worker.rank())) {
      return;
    }
    int target = targetOf(node, worker);
    if (target != worker.rank()) {
      place(node, worker, target);
      return;
    }
    Node earlier;
    do {
      earlier = aside.get();
      node.setNextReady(earlier);
    } while (!aside.compareAndSet(earlier, node));
    if (earlier == null) {
      worker.send(target, entryOf(null), false);
    }
  }

  /** Queues the tasks that have been set aside, on a worker that may run them. */
  final void unpack(Worker worker) {
    Node next = aside.getAndSet(null);
    while (next != null) {
      Node ready = next;
      next = ready.takeNextReady();
      queue(entryOf(ready), worker);
    }
  }

  /** Runs a task, and then the newest one that it makes ready: the paper's one-entry cache. */
  protected final void runFrom(Node first, Worker worker) {
    long weight = 0;
    Node node = first;
    for (int count = 1; node != null; count++) {
      if (!attempt(node, shareOf(node), worker)) {
        break;
      }
      weight += node.weight();
      boolean goOn =
          count < Locality.MAX_CHAIN
              && worker != null
              && (holdsWorkers() || !worker.needsAttention());
      node = handOn(node, worker, goOn);
      if (worker != null) {
        worker.collect(ours); // Algorithm 2.
      }
    }
    adoptThief(worker);
    graph.traffic.advance(weight, node == null);
  }

  private Share shareOf(Node node) {
    try {
      return share.forTask(node.serial(), node.name());
    } catch (OutOfMemoryError full) {
      return share; // The trace may lose the task, but the scope must not.
    }
  }

  private boolean isOurs(Work work) {
    return work instanceof ReadyTask task && task.flow == this;
  }

  /** Has the worker choose victims in this scope's way, until it turns to other work. */
  protected final void adoptThief(Worker worker) {
    if (worker != null) {
      worker.stealFreely(nearFirst);
    }
  }

  /** Ends a task that had suspended. */
  protected final void endLate(Node node, Worker worker) {
    handOn(node, worker, false);
    graph.traffic.advance(node.weight(), true);
  }

  /** Queues the successors of a task that has ended, but for one that it may return instead. */
  private Node handOn(Node ended, Worker worker, boolean keepOne) {
    Node kept = null;
    Node next = graph.runs.finish(ended);
    while (next != null) {
      Node ready = next;
      next = ready.takeNextReady();
      int target = targetOf(ready, worker);
      if (keepOne && kept == null && target == worker.rank()) {
        kept = ready;
      } else {
        graph.traffic.activate();
        place(ready, worker, target);
      }
    }
    return kept;
  }

  /** Without thieves nothing is pushed, since the addressee might be waiting for this scope. */
  private int targetOf(Node ready, Worker worker) {
    if (worker == null || !worker.engine().isStealing()) {
      return rankOf(worker);
    }
    try {
      int target = graph.runs.locality.target(ready, worker.rank(), ThreadLocalRandom.current());
      return target == worker.rank() || worker.mailAt(target) < Locality.MAILBOX
          ? target
          : worker.rank();
    } catch (OutOfMemoryError full) {
      return worker.rank(); // The task must not be lost.
    }
  }

  private void place(Node ready, Worker worker, int target) {
    ReadyTask task = entryOf(ready);
    if (target == rankOf(worker)) {
      queue(task, worker);
    } else {
      ready.markPushed();
      worker.counters.migrations++;
      worker.send(target, task, false);
    }
  }

  private ReadyTask entryOf(Node ready) {
    while (true) {
      try {
        return new ReadyTask(this, ready);
      } catch (OutOfMemoryError full) {
        FullHeap.await();
      }
    }
  }

  /** The worker's rank, or 0 without one. */
  protected static int rankOf(Worker worker) {
    return worker == null ? 0 : worker.rank();
  }
}
