package dev.adws.bench.simulate.engine;

import dev.adws.bench.simulate.memory.Costs;
import dev.adws.scheduler.internal.decision.Division;
import dev.adws.scheduler.internal.decision.FirstTouch;
import dev.adws.scheduler.internal.decision.Framing;
import dev.adws.scheduler.internal.decision.Share;
import dev.adws.scheduler.internal.decision.WorkingSet;

/** A simulated group, which spawns work-first and suspends at its join, as the DSL's do. */
final class GroupRun {
  private final Simulator simulator;
  private final TaskRun task;
  private final Code.Group group;

  /** Null for an ordinary group. */
  private final Framing framing;

  /** Null if the group is tiny. */
  private Division division;

  private int opener;
  private int children;
  private boolean bodyEnded;

  GroupRun(Simulator simulator, TaskRun task, Code.Group group) {
    this.simulator = simulator;
    this.task = task;
    this.group = group;
    boolean sized = group.bytes() >= 0 && task.share.packs();
    this.framing =
        group.bytes() == Code.Group.FIRST_TOUCH
            ? FirstTouch.FRAMING
            : sized ? new WorkingSet(group.bytes()) : null;
  }

  void begin(Actor actor) {
    Actor owner = simulator.actor(task.share.owner());
    boolean free = !simulator.isStealing() || !(owner.isBusy() || owner.queues.hasMail());
    if (task.share.isDistributed() && owner != actor && free) {
      actor.send(owner.rank, new Entry(task.share, this::enter), true);
    } else {
      enter(actor);
    }
  }

  private void enter(Actor actor) {
    actor.spend(Costs.SPAWN);
    if (framing != null && !framing.tryEnter(task.share, actor.rank, simulator)) {
      actor.unwind();
      actor.push(new Entry(task.share, this::enter));
      actor.gateOpen = () -> framing.mayEnter(task.share, actor.rank, simulator);
      return;
    }
    opener = actor.rank;
    if (framing != null) {
      division = framing.open(task.share, group.work(), simulator.machine(), actor.rank);
    } else if (!task.share.isTiny()) {
      division = task.share.open(group.work());
    }
    if (division != null && division.scope() != task.share.scope()) {
      actor.served(division.scope());
    }
    actor.then(this::spawnNext);
  }

  private void spawnNext(Actor actor) {
    Code.Spawn spawn = group.spawns().get();
    if (spawn == null) {
      endBody(actor);
      return;
    }
    actor.spend(Costs.SPAWN);
    children++;
    Share share = division == null ? task.share : division.split(spawn.work());
    TaskRun child =
        new TaskRun(simulator, spawn.code().get(), share, last -> childEnded(last, share));
    if (division != null && division.migrates(share, actor.rank)) {
      actor.send(share.owner(), new Entry(share, child), share.isSearchRoot());
      simulator.actor(share.owner()).attention |= share.isDistributed();
      actor.then(this::spawnNext);
    } else {
      workFirst(actor, child);
    }
  }

  private void workFirst(Actor actor, TaskRun child) {
    Entry rest = new Entry(division == null ? task.share : division, this::spawnNext);
    boolean offered =
        division == null
            ? simulator.isStealing() && !actor.queues.hasStock()
            : simulator.isStealing() || division.sendsChildren();
    if (offered) {
      actor.push(rest);
    }
    actor.stack.push(new Actor.HeldBody(rest, offered));
    actor.attention &= !actor.queues.searchRoots.isEmpty();
    if (actor.attention) {
      actor.unwind();
      actor.push(new Entry(child.share, child));
    } else {
      actor.then(child);
    }
  }

  private void endBody(Actor actor) {
    if (division != null) {
      division.endSearch();
    }
    bodyEnded = true;
    if (children == 0) {
      conclude(actor);
    }
  }

  private void childEnded(Actor actor, Share share) {
    if (division != null) {
      share.taskEnded();
    }
    actor.spend(actor.transferFrom(opener));
    if (--children > 0 || !bodyEnded) {
      return;
    }
    if (division != null) {
      division.release();
    }
    Entry finish = new Entry(task.share, this::conclude);
    if (division != null && opener == division.owner() && division.returnsToOwner()) {
      actor.send(task.share.owner(), finish, true);
    } else {
      actor.push(finish);
    }
  }

  private void conclude(Actor actor) {
    if (division != null) {
      division.close();
    }
    actor.then(task);
  }
}
