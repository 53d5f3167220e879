package dev.adws.scheduler.internal.join;

import dev.adws.scheduler.dataflow.DataflowOptions;
import dev.adws.scheduler.dataflow.DataflowStats;
import dev.adws.scheduler.dataflow.TaskData;
import dev.adws.scheduler.internal.decision.Division;
import dev.adws.scheduler.internal.decision.Share;
import dev.adws.scheduler.internal.engine.Worker;
import dev.adws.scheduler.internal.flow.Flow;
import dev.adws.scheduler.internal.flow.ReadyTask;
import dev.adws.scheduler.internal.graph.Node;
import dev.adws.scheduler.internal.graph.Use;
import dev.adws.scheduler.internal.sync.CancelScope;
import java.util.function.Consumer;

/** A dataflow scope of the Java API. It is the body of a {@link Join}. */
public final class JavaFlow extends Flow {
  /** A producer that is held back runs other tasks, which may be producers too. */
  private static final int MAX_NESTED_HOLDS = 4;

  final Join join;

  /** By rank. Only one thread of a rank is in a Java tree at a time. */
  private final int[] holds;

  /** Opens the scope in the group that the worker has just divided. */
  public JavaFlow(Worker worker, DataflowOptions options) {
    super(worker.engine().machine(), options, (Division) worker.share, worker.scope.tree());
    this.join = (Join) worker.scope;
    this.holds = new int[worker.engine().workers()];
  }

  /** Runs the body and then all tasks, and throws what the group is to throw. */
  public DataflowStats run(Runnable body) {
    Worker worker = Worker.current();
    FlowWait end = new FlowWait(join, worker);
    try {
      body.run();
    } catch (Throwable failure) {
      join.fail(failure);
    }
    graph.traffic.advance(0, true);
    adoptThief(worker);
    graph.traffic.awaitQuiet(end);
    end.help();
    graph.tryClose(); // Only active code may declare a task.
    join.throwIfCancelled();
    return graph.conclude();
  }

  /** Adds a task, and helps with others if the caller has run too far ahead. */
  public void spawn(String name, Use uses, Consumer<? super TaskData> code) {
    Worker worker = Worker.current();
    if (worker == null || !(worker.scope instanceof Join inner) || !join.encloses(inner)) {
      graph.requireOpen();
      throw new IllegalStateException(
          "Only a dataflow scope's body and tasks may add tasks to it, not another thread");
    }
    inner.throwIfCancelled();
    JavaTask task = new JavaTask(name, uses, code);
    if (inner != join) {
      // Not held back: the tasks that helping leaves in the queue would bury the inner join's own.
      declareAside(task, worker);
    } else if (declare(task, worker)) {
      hold(worker);
    }
  }

  private void hold(Worker worker) {
    if (holds[worker.rank()] < MAX_NESTED_HOLDS) {
      FlowWait room = new FlowWait(join, worker);
      graph.hold(room);
      holds[worker.rank()]++;
      adoptThief(worker);
      room.help();
      graph.traffic.resumed();
      holds[worker.rank()]--;
    }
  }

  @Override
  protected boolean holdsWorkers() {
    return true;
  }

  @Override
  protected void enter(Node node) {
    Worker worker = Worker.current();
    CancelScope scopeBefore = worker.scope;
    Share shareBefore = worker.share;
    worker.moveTo(join, share); // Once, instead of for each task of the chain.
    try {
      runFrom(node, worker);
    } finally {
      worker.moveTo(scopeBefore, shareBefore);
    }
  }

  @Override
  protected boolean attempt(Node node, Share own, Worker worker) {
    join.runChild(worker, own, (JavaTask) node);
    return true;
  }

  @Override
  protected void queue(ReadyTask task, Worker worker) {
    worker.pushSurely(task);
  }

  private final class JavaTask extends Node implements Join.Child {
    private final Consumer<? super TaskData> code;

    JavaTask(String name, Use uses, Consumer<? super TaskData> code) {
      super(name, uses);
      this.code = code;
    }

    @Override
    public void compute(Worker worker) {
      graph.runs.start(this, worker.rank());
      code.accept(this);
    }
  }
}
