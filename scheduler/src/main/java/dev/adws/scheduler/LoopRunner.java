package dev.adws.scheduler;

import dev.adws.scheduler.internal.decision.Team;
import dev.adws.scheduler.internal.engine.Worker;
import dev.adws.scheduler.internal.loop.Lane;
import dev.adws.scheduler.internal.loop.Loop;
import dev.adws.scheduler.internal.loop.Plan;

/** Runs one pass of a loop on Java task groups. The page of {@code internal.loop} says how. */
final class LoopRunner {
  /** Runs the iterations {@code first..last}. */
  interface Body {
    void run(long first, long last);
  }

  private final Loop loop;
  private final Body body;

  private LoopRunner(Loop loop, Body body) {
    this.loop = loop;
    this.body = body;
  }

  static void run(Plan plan, Body body) {
    if (plan.isEmpty()) {
      return;
    }
    TaskGroup.run(
        1,
        group -> {
          Worker worker = Worker.current();
          Team team = Team.of(worker.share);
          Loop loop = new Loop(plan, team, worker.engine().workers() - 1, System::nanoTime);
          new LoopRunner(loop, body).spread(group, 0, loop.team().size());
        });
  }

  /** Sends tasks to the members {@code [from, to)}, but for the last, which is this worker. */
  private void spread(TaskGroup group, int from, int to) {
    if (to - from == 1) {
      serve(loop.laneOf(from));
      return;
    }
    int middle = (from + to) >>> 1;
    double weight = loop.team().weight(from, middle);
    if (middle - from == 1) {
      group.spawn(weight, () -> serve(loop.laneOf(from)));
    } else {
      group.spawn(weight, () -> TaskGroup.run(weight, inner -> spread(inner, from, middle)));
    }
    spread(group, middle, to);
  }

  private void serve(Lane lane) {
    Worker worker = Worker.current();
    while (loop.isSparse() || (worker.share.isTiny() && worker.isStocked())) {
      if (!runReservation(lane, false)) {
        return;
      }
    }
    // The invitation takes the whole share, which makes the groups inside the iterations tiny.
    TaskGroup.run(
        1,
        group -> {
          group.spawn(1, () -> serveAsGuest(lane.recruit()));
          boolean more = true;
          while (more) {
            more = runReservation(lane, true);
          }
        });
  }

  private void serveAsGuest(Lane lane) {
    if (lane != null) {
      serve(lane);
    }
  }

  private boolean runReservation(Lane lane, boolean offered) {
    TaskGroup.ensureActive();
    if (!lane.reserve(offered)) {
      return false;
    }
    do {
      body.run(lane.first(), lane.last());
    } while (lane.nextRun());
    return true;
  }
}
