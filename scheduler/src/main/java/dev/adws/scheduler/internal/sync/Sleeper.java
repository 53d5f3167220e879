package dev.adws.scheduler.internal.sync;

import java.util.concurrent.atomic.AtomicInteger;

/** One worker's state in the parking protocol (see the package's page). */
final class Sleeper {
  static final int AWAKE = 0;

  /** AWAKE, and holding the scout's token. */
  static final int SCOUTING = 1;

  static final int ASLEEP = 2;
  static final int NAPPING = 3;

  final AtomicInteger state = new AtomicInteger(AWAKE);

  /** The worker was the scout, saw work at step S4, and so still owes step F2. Its own only. */
  boolean gaveBackToken;

  /** Who to unpark. Published by the write of {@link #state} that follows. */
  Thread thread;

  /** The root that a NAPPING worker can help. Published like {@link #thread}. */
  Object root;
}
