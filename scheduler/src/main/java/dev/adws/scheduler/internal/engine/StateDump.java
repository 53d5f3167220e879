package dev.adws.scheduler.internal.engine;

/** Describes an engine's state as text, one line to a worker thread. */
final class StateDump {
  private StateDump() {}

  static String of(Engine engine) {
    Stations stations = engine.stations;
    StringBuilder text = new StringBuilder();
    text.append(phase(engine))
        .append(", ")
        .append(engine.settings.placement().describe())
        .append(", outside jobs=")
        .append(stations.outside.size())
        .append('\n');
    for (int rank = 0; rank < stations.count(); rank++) {
      for (Station each = stations.get(rank); each != null; each = each.nextStandIn) {
        appendStation(text, stations, each);
      }
    }
    return text.toString();
  }

  private static String phase(Engine engine) {
    if (engine.lifecycle.isTerminated()) {
      return "terminated";
    }
    return engine.lifecycle.isClosed() ? "closing" : "open";
  }

  private static void appendStation(StringBuilder text, Stations stations, Station station) {
    text.append(station.isStandIn() ? "stand-in " : "worker ")
        .append(station.rank)
        .append(": ")
        .append(activity(stations, station))
        .append(", local=")
        .append(station.local.size());
    if (!station.isStandIn()) {
      text.append(" search-roots=")
          .append(station.inbox.searchRoots.size())
          .append(" migrated=")
          .append(station.inbox.migrated.size())
          .append(" jobs=")
          .append(Math.max(0, station.jobs.size()));
    }
    text.append(", ").append(station.thief).append('\n');
  }

  private static String activity(Stations stations, Station station) {
    Thread.State state = station.thread.getState();
    if (state == Thread.State.TERMINATED) {
      return "ended";
    }
    boolean parked = !station.isStandIn() && stations.parking.isParked(station.rank);
    if (!station.status.busy) {
      return parked ? "parked" : "searching";
    }
    if (parked) {
      return "parked in a join";
    }
    return state == Thread.State.RUNNABLE ? "running" : "blocked in a task (" + state + ")";
  }
}
