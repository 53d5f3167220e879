package dev.adws.bench.simulate.engine;

import dev.adws.bench.simulate.memory.Accesses;
import dev.adws.bench.simulate.memory.Hardware;
import dev.adws.bench.simulate.memory.Homes;
import dev.adws.bench.simulate.memory.MemorySystem;
import dev.adws.bench.simulate.memory.Source;
import dev.adws.scheduler.Policy;
import dev.adws.scheduler.dataflow.DataflowOptions;
import dev.adws.scheduler.internal.decision.Machine;
import dev.adws.scheduler.internal.decision.Share;
import dev.adws.scheduler.internal.decision.Strategies;
import dev.adws.scheduler.internal.decision.Strategy;
import dev.adws.scheduler.internal.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/** One scheduler on one simulated machine. The same seed gives the same result. */
public final class Simulator {
  private final Machine machine;
  private final MemorySystem memory;
  private final boolean stealing;
  private final Share rootShare;
  private final Actor[] actors;
  private final SplittableRandom random;
  private final Queue<Turn> turns = new PriorityQueue<>();
  private final List<Actor> sleepers = new ArrayList<>();
  private double now;
  private long tickets;
  private int queued;
  private boolean ended;
  private double timedFrom;
  private long steals;
  private long remoteSteals;

  private record Turn(double time, long ticket, Actor actor) implements Comparable<Turn> {
    @Override
    public int compareTo(Turn other) {
      return time != other.time
          ? Double.compare(time, other.time)
          : Long.compare(ticket, other.ticket);
    }
  }

  /** Starts with idle workers and empty caches. */
  public Simulator(Hardware hardware, Policy policy, Homes homes, long seed) {
    Strategy strategy = Strategies.of(policy);
    this.random = new SplittableRandom(seed);
    this.machine = hardware.machine();
    this.memory = new MemorySystem(hardware, homes, random.nextLong());
    this.stealing = strategy.stealsTasks() && machine.workers() > 1;
    // A worker that waits for a cache keeps looking, so it needs no waking.
    this.rootShare = strategy.rootShare(machine, this::now, rank -> {});
    this.actors = new Actor[machine.workers()];
    Arrays.setAll(
        actors, rank -> new Actor(this, rank, strategy.newThief(rank, machine, random.nextLong())));
  }

  /** Runs roots one after another, of which the first {@code untimed} only warm up. */
  public Outcome runPasses(int untimed, int timed, IntFunction<Code> pass) {
    return run(first -> startPass(first, 0, untimed, untimed + timed, pass));
  }

  private void startPass(Actor actor, int index, int untimed, int all, IntFunction<Code> pass) {
    if (index == untimed) {
      timedFrom = now;
      steals = 0;
      remoteSteals = 0;
      memory.resetCounts();
    }
    if (index == all) {
      end();
      return;
    }
    Consumer<Actor> afterwards = last -> startPass(last, index + 1, untimed, all, pass);
    Code code = pass.apply(index);
    // LAWS does not steal between nodes in its first iteration.
    Code root =
        index == 0 && rootShare.packs()
            ? Code.of(Code.Group.of(Code.Group.FIRST_TOUCH, List.of(new Code.Spawn(1, () -> code))))
            : code;
    actor.then(new TaskRun(this, root, newRoot(), afterwards));
  }

  /** Runs one dataflow scope. Its tasks are taken from the iterator as they are declared. */
  public Outcome runFlow(DataflowOptions options, Function<Graph, Iterator<FlowTask>> tasks) {
    Graph graph = new Graph(machine, options);
    for (Actor actor : actors) {
      actor.thief =
          Strategy.freeThief(
              options.topologyAwareStealing(), actor.rank, machine, random.nextLong());
    }
    return run(new FlowRun(this, graph, tasks.apply(graph))::declare);
  }

  private Outcome run(Consumer<Actor> root) {
    actors[0].send(0, new Entry(newRoot(), root), true);
    Arrays.stream(actors).forEach(actor -> schedule(actor, 0));
    while (!ended) {
      Turn turn = Objects.requireNonNull(turns.poll(), "the simulated workers are stuck");
      if (turn.ticket == turn.actor.ticket) {
        now = turn.time;
        turn.actor.time = now;
        schedule(turn.actor, turn.actor.act());
      }
    }
    Map<Source, Long> bytes = new EnumMap<>(Source.class);
    Arrays.stream(Source.values()).forEach(source -> bytes.put(source, memory.bytesFrom(source)));
    return new Outcome(now - timedFrom, bytes, steals, remoteSteals);
  }

  /** Replaces a worker's next turn by one at {@code time}, or as soon after as it is free. */
  void schedule(Actor actor, double time) {
    actor.ticket = ++tickets;
    if (time < Double.POSITIVE_INFINITY) {
      turns.add(new Turn(Math.max(time, Math.max(now, actor.time)), tickets, actor));
    }
  }

  /** Spares the turns of a worker that has nothing in sight. Waking costs nothing. */
  boolean putToSleep(Actor actor) {
    return queued == 0 && sleepers.add(actor);
  }

  void queued(int more) {
    queued += more;
    if (queued > 0 && !sleepers.isEmpty()) {
      sleepers.stream().filter(actor -> !actor.isBusy()).forEach(actor -> schedule(actor, 0));
      sleepers.clear();
    }
  }

  void countSteal(int thief, int victim) {
    steals++;
    remoteSteals += machine.nodes().together(thief, victim) ? 0 : 1;
  }

  void countLaneSteal() {
    steals++;
  }

  /** The latency between two workers that are picked at random. */
  double transferFromAnyone() {
    return actors[random.nextInt(actors.length)].transferFrom(random.nextInt(actors.length));
  }

  void runLeaf(Actor actor, ToDoubleFunction<Accesses> kernel) {
    actor.spend(memory.run(actor.rank, actor.time, kernel));
  }

  void end() {
    ended = true;
  }

  Share newRoot() {
    return rootShare.fresh();
  }

  Actor actor(int rank) {
    return actors[rank];
  }

  boolean isStealing() {
    return stealing;
  }

  /** Returns the source of all chance in this simulation. */
  public SplittableRandom random() {
    return random;
  }

  /** Returns what the workers share. */
  public Machine machine() {
    return machine;
  }

  /** Returns the simulated time in nanoseconds. */
  public long now() {
    return (long) now;
  }
}
