package dev.adws.bench.simulate.engine;

import dev.adws.scheduler.internal.decision.Share;
import java.util.function.Consumer;

/** A simulated task. Each call takes its next step. */
final class TaskRun implements Consumer<Actor> {
  final Share share;

  private final Simulator simulator;
  private final Code code;
  private final Consumer<Actor> afterwards;

  TaskRun(Simulator simulator, Code code, Share share, Consumer<Actor> afterwards) {
    this.simulator = simulator;
    this.code = code;
    this.share = share;
    this.afterwards = afterwards;
  }

  @Override
  public void accept(Actor actor) {
    Code.Step step = code.next(share);
    if (step instanceof Code.Leaf leaf) {
      simulator.runLeaf(actor, leaf.kernel());
      actor.then(this);
    } else if (step instanceof Code.Group group) {
      new GroupRun(simulator, this, group).begin(actor);
    } else {
      afterwards.accept(actor);
    }
  }
}
