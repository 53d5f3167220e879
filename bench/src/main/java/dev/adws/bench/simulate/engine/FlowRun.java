package dev.adws.bench.simulate.engine;

import dev.adws.bench.simulate.memory.Costs;
import dev.adws.bench.simulate.memory.Datum;
import dev.adws.scheduler.internal.decision.Machine;
import dev.adws.scheduler.internal.decision.Share;
import dev.adws.scheduler.internal.graph.Graph;
import dev.adws.scheduler.internal.graph.Locality;
import dev.adws.scheduler.internal.graph.Node;
import dev.adws.scheduler.internal.graph.Slab;
import java.util.IdentityHashMap;
import java.util.Iterator;

/** A simulated dataflow scope, whose body stays on worker 0. */
final class FlowRun {
  private final Simulator simulator;
  private final Graph graph;
  private final Iterator<FlowTask> tasks;
  private final Share share;
  private final IdentityHashMap<Slab, Datum> data = new IdentityHashMap<>();

  FlowRun(Simulator simulator, Graph graph, Iterator<FlowTask> tasks) {
    this.simulator = simulator;
    this.graph = graph;
    this.tasks = tasks;
    this.share = simulator.newRoot();
  }

  /** Declares the next task. */
  void declare(Actor actor) {
    if (!tasks.hasNext()) {
      graph.traffic.awaitQuiet(simulator::end);
      graph.traffic.advance(0, true);
      return;
    }
    FlowTask task = tasks.next();
    actor.spend(Costs.DECLARATION);
    if (graph.declare(task, actor.rank)) {
      place(actor, task, targetOf(actor, task));
    }
    if (graph.isFull()) {
      graph.hold(
          () -> {
            graph.traffic.resumed();
            actor.send(actor.rank, new Body(), true);
          });
    } else {
      actor.then(this::declare);
    }
  }

  private void start(Actor actor, Node node, int inChain) {
    actor.spend(Costs.SPAWN);
    graph.runs.start(node, actor.rank);
    simulator.runLeaf(
        actor,
        memory -> {
          node.forEachSlab(
              (slab, size) -> memory.read(datumOf(slab, size)),
              (slab, size) -> memory.write(datumOf(slab, size)));
          return ((FlowTask) node).nanos;
        });
    actor.then(same -> finish(same, node, inChain));
  }

  private Datum datumOf(Slab slab, int size) {
    Machine machine = simulator.machine();
    int node = machine.nodes().setOf(machine.places().members(slab.place())[0]);
    return data.computeIfAbsent(slab, unused -> new Datum(size).on(node));
  }

  private void finish(Actor actor, Node ended, int inChain) {
    Node kept = null;
    for (Node next = graph.runs.finish(ended); next != null; ) {
      Node ready = next;
      next = ready.takeNextReady();
      int target = targetOf(actor, ready);
      if (kept == null && target == actor.rank && inChain < Locality.MAX_CHAIN) {
        kept = ready;
        actor.then(same -> start(same, ready, inChain + 1));
      } else {
        graph.traffic.activate();
        place(actor, ready, target);
      }
    }
    while (!actor.queues.migrated.isEmpty()) {
      actor.queues.push(actor.queues.take(actor.queues.migrated, entry -> true, entry -> true));
    }
    graph.traffic.advance(ended.weight(), kept == null);
  }

  private int targetOf(Actor actor, Node ready) {
    int target =
        simulator.isStealing()
            ? graph.runs.locality.target(ready, actor.rank, simulator.random())
            : actor.rank;
    return simulator.actor(target).queues.migrated.size() < Locality.MAILBOX ? target : actor.rank;
  }

  private void place(Actor actor, Node ready, int target) {
    if (target == actor.rank) {
      actor.push(new Ready(ready));
    } else {
      actor.send(target, new Ready(ready), false);
    }
  }

  private final class Body extends Entry {
    Body() {
      super(FlowRun.this.share, FlowRun.this::declare);
    }

    @Override
    boolean awaitsAddressee(boolean addresseeIsBusy, long now) {
      return true;
    }
  }

  private final class Ready extends Entry {
    private final Node node;
    private long firstSeen = -1;

    Ready(Node node) {
      super(FlowRun.this.share, actor -> start(actor, node, 1));
      this.node = node;
    }

    @Override
    void stolen() {
      node.markStolen();
    }

    @Override
    boolean awaitsAddressee(boolean addresseeIsBusy, long now) {
      firstSeen = firstSeen < 0 ? now : firstSeen;
      return Locality.staysInMail(addresseeIsBusy, now - firstSeen);
    }
  }
}
