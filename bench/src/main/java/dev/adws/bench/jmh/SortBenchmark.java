package dev.adws.bench.jmh;

import dev.adws.scheduler.Parallel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.Param;

/** Sorts random ints. A step copies them and sorts the copy. */
public class SortBenchmark extends PeerBenchmark {
  @Param("10000000")
  public int size;

  private int[] shuffled;
  private int[] array;

  @Override
  IntConsumer prepare() {
    // Arrays.parallelSort goes by the common pool's size, even inside another pool.
    System.setProperty("java.util.concurrent.ForkJoinPool.common.parallelism", "" + workers);
    shuffled = new SplittableRandom(1).ints(size).toArray();
    array = new int[size];
    return switch (peer) {
      case JDK -> inPool(sorting(Arrays::parallelSort));
      case ADWS -> inScheduler(sorting(Parallel::parallelSort));
      default -> throw noSuchVersion();
    };
  }

  private IntConsumer sorting(Consumer<int[]> sort) {
    return repeating(
        () -> {
          System.arraycopy(shuffled, 0, array, 0, size);
          sort.accept(array);
        });
  }

  @Override
  boolean agreesWithSerial(IntConsumer runSteps) {
    Arrays.fill(array, 0);
    runSteps.accept(1);
    return Arrays.equals(array, Arrays.stream(shuffled).sorted().toArray());
  }
}
