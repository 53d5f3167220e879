package dev.adws.bench.jmh;

import dev.adws.bench.peers.FuturePeers;
import dev.adws.scheduler.Dataflow;
import dev.adws.scheduler.dataflow.FlowBuffer;
import dev.adws.scheduler.dataflow.TaskData;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.Param;

/** Empty tasks, each of which waits for the one before it in its chain. A step is all of them. */
public class DependenceBenchmark extends PeerBenchmark {
  @Param("1")
  public int chains;

  @Param("100000")
  public int tasks;

  /** Set only for the check, so that the measured tasks do nothing but look at it. */
  private LongAdder ran;

  @Override
  IntConsumer prepare() {
    return switch (peer) {
      case FUTURES ->
          withFutures(pool -> FuturePeers.chains(chains, tasks / chains, this::count, pool));
      case ADWS -> inScheduler(repeating(() -> Dataflow.run(this::declare)));
      default -> throw noSuchVersion();
    };
  }

  private void declare(Dataflow flow) {
    Consumer<TaskData> task = data -> count();
    FlowBuffer[] links = new FlowBuffer[chains];
    Arrays.setAll(links, i -> flow.buffer(0));
    for (FlowBuffer link : links) {
      flow.task().writes(link).spawn(task);
    }
    for (int step = 1; step < tasks / chains; step++) {
      for (FlowBuffer link : links) {
        flow.task().updates(link).spawn(task);
      }
    }
  }

  private void count() {
    if (ran != null) {
      ran.increment();
    }
  }

  @Override
  boolean agreesWithSerial(IntConsumer runSteps) {
    ran = new LongAdder();
    runSteps.accept(1);
    return ran.sum() == tasks;
  }
}
