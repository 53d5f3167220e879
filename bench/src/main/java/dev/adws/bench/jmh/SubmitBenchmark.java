package dev.adws.bench.jmh;

import dev.adws.scheduler.Task;
import dev.adws.scheduler.TaskGroup;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/** A step submits one group of four trivial tasks from outside the scheduler, and waits for it. */
public class SubmitBenchmark extends PeerBenchmark {
  private static final int TASKS = 4;

  private int sum;

  @Override
  IntConsumer prepare() {
    return switch (peer) {
      case FORKJOIN -> {
        ForkJoinPool pool = newPool();
        yield summing(x -> pool.invoke(ForkJoinTask.adapt(() -> inPool(x))));
      }
      case RANDOM, ADWS ->
          withScheduler(
              (scheduler, count) -> summing(x -> scheduler.call(() -> inGroup(x))).accept(count));
      default -> throw noSuchVersion();
    };
  }

  private static int inPool(int x) {
    ForkJoinTask<?>[] tasks = new ForkJoinTask<?>[TASKS];
    for (int i = 0; i < TASKS; i++) {
      tasks[i] = ForkJoinTask.adapt(() -> x);
    }
    ForkJoinTask.invokeAll(tasks);
    int total = 0;
    for (ForkJoinTask<?> task : tasks) {
      total += (Integer) task.join();
    }
    return total;
  }

  private static int inGroup(int x) {
    Task<?>[] tasks = new Task<?>[TASKS];
    TaskGroup.run(
        TASKS,
        g -> {
          for (int i = 0; i < TASKS; i++) {
            tasks[i] = g.fork(1, () -> x);
          }
        });
    int total = 0;
    for (Task<?> task : tasks) {
      total += (Integer) task.join();
    }
    return total;
  }

  private IntConsumer summing(IntUnaryOperator submit) {
    return count -> {
      sum = 0;
      for (int i = 1; i <= count; i++) {
        sum += submit.applyAsInt(i);
      }
    };
  }

  @Override
  boolean agreesWithSerial(IntConsumer runSteps) {
    sum = 0;
    runSteps.accept(2);
    return sum == TASKS * (1 + 2);
  }
}
