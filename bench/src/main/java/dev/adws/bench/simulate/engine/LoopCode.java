package dev.adws.bench.simulate.engine;

import dev.adws.bench.simulate.memory.Accesses;
import dev.adws.bench.simulate.memory.Costs;
import dev.adws.scheduler.internal.decision.Share;
import dev.adws.scheduler.internal.decision.Team;
import dev.adws.scheduler.internal.loop.Lane;
import dev.adws.scheduler.internal.loop.Loop;
import dev.adws.scheduler.internal.loop.Plan;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One pass of a parallel loop, as simulated tasks around the scheduler's own lanes. */
public final class LoopCode implements Code {
  /** A loop's body. */
  public interface Body {
    /** Describes the iterations {@code first..last}, and returns their time without memory. */
    double run(int first, int last, Accesses memory);
  }

  private final Simulator simulator;
  private final Plan plan;
  private final Body body;
  private Loop loop;

  /** For a plan that is not empty. */
  public LoopCode(Simulator simulator, Plan plan, Body body) {
    this.simulator = simulator;
    this.plan = plan;
    this.body = body;
  }

  @Override
  public Step next(Share share) {
    if (loop != null) {
      return null;
    }
    loop = new Loop(plan, Team.of(share), simulator.machine().workers() - 1, simulator::now);
    return spread(0, loop.team().size());
  }

  private Group spread(int from, int to) {
    List<Spawn> spawns = new ArrayList<>();
    for (int start = from; start < to; ) {
      int first = start;
      int end = Math.max(first + 1, (first + to) >>> 1);
      Supplier<Code> code =
          () -> Code.of(end - first == 1 ? serve(loop.laneOf(first)) : spread(first, end));
      spawns.add(new Spawn(loop.team().weight(first, end), code));
      start = end;
    }
    return Group.of(Group.UNKNOWN, spawns);
  }

  /** The rest of this group's body is what a guest steals. */
  private Group serve(Lane lane) {
    Iterator<Lane> lanes = Stream.iterate(lane, Objects::nonNull, Lane::recruit).iterator();
    return new Group(1, Group.UNKNOWN, () -> lanes.hasNext() ? drain(lanes.next()) : null);
  }

  private Spawn drain(Lane lane) {
    Code code =
        share -> {
          int stealsBefore = lane.steals();
          return lane.reserve(true)
              ? new Leaf(memory -> run(lane, lane.steals() > stealsBefore, memory))
              : null;
        };
    return new Spawn(0, () -> code);
  }

  /** A lane does not say whom it has robbed, so a steal costs what it would from anyone. */
  private double run(Lane lane, boolean stole, Accesses memory) {
    double nanos = Costs.SPAWN;
    if (stole) {
      nanos += Costs.TRANSFERS_TO_TAKE * simulator.transferFromAnyone();
      simulator.countLaneSteal();
    } else if (loop.isCentral()) {
      nanos += simulator.transferFromAnyone();
    }
    do {
      nanos += body.run((int) lane.first(), (int) lane.last(), memory);
    } while (lane.nextRun());
    return nanos;
  }
}
