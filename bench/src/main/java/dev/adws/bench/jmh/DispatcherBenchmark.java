package dev.adws.bench.jmh;

import dev.adws.bench.peers.Chores;
import dev.adws.dsl.AdwsDispatcher;
import java.util.function.IntConsumer;
import kotlinx.coroutines.CoroutineDispatcher;
import kotlinx.coroutines.Dispatchers;
import org.openjdk.jmh.annotations.Param;

/** Ordinary coroutines, on {@code Dispatchers.Default} and on this project's dispatcher. */
public class DispatcherBenchmark extends PeerBenchmark {
  /** What one step does. */
  public enum Chore {
    /** Launches {@link Chores#LAUNCHES} coroutines, and waits for them. */
    LAUNCH,
    /** Sends a number to another coroutine and gets it back, through rendezvous channels. */
    PING_PONG,
    /** Goes from an outside thread to the dispatcher and back. */
    ROUND_TRIP,
    /** Waits 10 ms. */
    DELAY
  }

  @Param("LAUNCH")
  public Chore chore;

  /** The number of steps that the latest invocation completed, as its coroutines counted them. */
  private int completed;

  @Override
  IntConsumer prepare() {
    return switch (peer) {
      case ASYNC -> count -> runOn(Dispatchers.getDefault(), count);
      case RANDOM, ADWS ->
          withScheduler((scheduler, count) -> runOn(new AdwsDispatcher(scheduler), count));
      default -> throw noSuchVersion();
    };
  }

  private void runOn(CoroutineDispatcher dispatcher, int count) {
    switch (chore) {
      case LAUNCH -> completed = Chores.launchMany(dispatcher, count);
      case PING_PONG -> completed = Chores.pingPong(dispatcher, count);
      case ROUND_TRIP -> completed = Chores.roundTrips(dispatcher, count);
      case DELAY -> CpuProfiler.measure(() -> completed = Chores.delays(dispatcher, count));
    }
  }

  @Override
  boolean agreesWithSerial(IntConsumer runSteps) {
    completed = 0;
    runSteps.accept(2);
    return completed == 2;
  }
}
