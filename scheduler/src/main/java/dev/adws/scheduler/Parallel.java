package dev.adws.scheduler;

import dev.adws.scheduler.internal.engine.Worker;
import dev.adws.scheduler.internal.loop.Blocks;
import dev.adws.scheduler.internal.loop.Plan;
import dev.adws.scheduler.internal.loop.Rule;
import dev.adws.scheduler.internal.loop.Tiling;
import dev.adws.scheduler.internal.sort.Elements;
import dev.adws.scheduler.internal.sort.MergeSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongConsumer;

/**
 * Loops, reductions, maps and sorts.
 *
 * <pre>{@code
 * parallelFor(0, n, i -> y[i] += a * x[i]);
 * double sum = parallelReduceDouble(0, n, 0, Double::sum, i -> y[i]);
 * }</pre>
 *
 * <p>Each operation is a {@link TaskGroup}: it divides the calling task's workers, moves to the
 * shared scheduler if there are none, nests freely, and fails as a group does. A failure or a
 * cancellation stops it at the next chunk, and chunks size themselves to about 50 microseconds.
 * Iterations must not wait for each other.
 *
 * <p>Ranges include {@code from} and exclude {@code to}, and are empty unless {@code from < to}. If
 * an iteration takes only a few nanoseconds, prefer a form that passes chunks: the JIT compiler can
 * then vectorise the loop inside the body.
 */
public final class Parallel {
  private Parallel() {}

  /** A part of a loop over ints. */
  @FunctionalInterface
  public interface Chunk {
    /** Runs the iterations {@code [from, to)}, of which there is at least one. */
    void run(int from, int to);
  }

  /** A part of a loop over longs. */
  @FunctionalInterface
  public interface LongChunk {
    /** Runs the iterations {@code [from, to)}, of which there is at least one. */
    void run(long from, long to);
  }

  /** One iteration of a loop over a rectangle. */
  @FunctionalInterface
  public interface Cell {
    /** Runs the iteration. */
    void run(int row, int column);
  }

  /** A part of a loop over a rectangle. */
  @FunctionalInterface
  public interface Tile {
    /** Runs the rows {@code [fromRow, toRow)} of the columns {@code [fromColumn, toColumn)}. */
    void run(int fromRow, int toRow, int fromColumn, int toColumn);
  }

  /** Calls {@code body} once for each index. A worker gets the same stretch on every pass. */
  public static void parallelFor(int from, int to, IntConsumer body) {
    parallelFor(from, to, Schedule.adws(), body);
  }

  /** Calls {@code body} once for each index, under {@code schedule}. */
  public static void parallelFor(int from, int to, Schedule schedule, IntConsumer body) {
    parallelForChunks(from, to, schedule, eachIndex(body));
  }

  /** Calls {@code body} once for each index of {@code plan}. */
  public static void parallelFor(LoopPlan plan, IntConsumer body) {
    parallelForChunks(plan, eachIndex(body));
  }

  private static Chunk eachIndex(IntConsumer body) {
    Objects.requireNonNull(body, "body");
    return (from, to) -> {
      for (int i = from; i < to; i++) {
        body.accept(i);
      }
    };
  }

  /** Calls {@code body} for chunks that cover the range. Their bounds differ from run to run. */
  public static void parallelForChunks(int from, int to, Chunk body) {
    parallelForChunks(from, to, Schedule.adws(), body);
  }

  /** Calls {@code body} for chunks that cover the range, under {@code schedule}. */
  public static void parallelForChunks(int from, int to, Schedule schedule, Chunk body) {
    runChunks(Plan.halfOpen(from, to, Rule.of(schedule)), body);
  }

  /** Calls {@code body} for chunks that cover the range of {@code plan}. */
  public static void parallelForChunks(LoopPlan plan, Chunk body) {
    runChunks(plan.plan, body);
  }

  private static void runChunks(Plan plan, Chunk body) {
    Objects.requireNonNull(body, "body");
    LoopRunner.run(plan, (first, last) -> body.run((int) first, (int) last + 1));
  }

  /** As {@link #parallelFor(int, int, IntConsumer)}, over longs. */
  public static void parallelForLong(long from, long to, LongConsumer body) {
    parallelForLong(from, to, Schedule.adws(), body);
  }

  /** As {@link #parallelFor(int, int, Schedule, IntConsumer)}, over longs. */
  public static void parallelForLong(long from, long to, Schedule schedule, LongConsumer body) {
    Objects.requireNonNull(body, "body");
    parallelForLongChunks(
        from,
        to,
        schedule,
        (start, end) -> {
          for (long i = start; i < end; i++) {
            body.accept(i);
          }
        });
  }

  /** As {@link #parallelForChunks(int, int, Chunk)}, over longs. */
  public static void parallelForLongChunks(long from, long to, LongChunk body) {
    parallelForLongChunks(from, to, Schedule.adws(), body);
  }

  /** As {@link #parallelForChunks(int, int, Schedule, Chunk)}, over longs. */
  public static void parallelForLongChunks(long from, long to, Schedule schedule, LongChunk body) {
    Objects.requireNonNull(body, "body");
    LoopRunner.run(
        Plan.halfOpen(from, to, Rule.of(schedule)), (first, last) -> body.run(first, last + 1));
  }

  /** Calls {@code body} for each cell of a rectangle that starts at (0, 0), tile by tile. */
  public static void parallelFor2D(int rows, int columns, Cell body) {
    Objects.requireNonNull(body, "body");
    parallelForTiles(
        rows,
        columns,
        (fromRow, toRow, fromColumn, toColumn) -> {
          for (int row = fromRow; row < toRow; row++) {
            for (int column = fromColumn; column < toColumn; column++) {
              body.run(row, column);
            }
          }
        });
  }

  /**
   * Calls {@code body} for tiles that cover a rectangle that starts at (0, 0). They are 64 x 64, or
   * smaller in a small rectangle. A worker gets the same band of them on every pass.
   */
  public static void parallelForTiles(int rows, int columns, Tile body) {
    runTiles(Tiling.of(rows, columns), body);
  }

  /**
   * As {@link #parallelForTiles(int, int, Tile)}, with tiles of a given size.
   *
   * @throws IllegalArgumentException if {@code tileRows} or {@code tileColumns} is less than 1
   */
  public static void parallelForTiles(
      int rows, int columns, int tileRows, int tileColumns, Tile body) {
    runTiles(Tiling.of(rows, columns, tileRows, tileColumns), body);
  }

  private static void runTiles(Tiling tiling, Tile body) {
    Objects.requireNonNull(body, "body");
    parallelForLong(
        0,
        tiling.count(),
        tile -> {
          int top = (int) tiling.top(tile);
          int left = (int) tiling.left(tile);
          body.run(top, top + tiling.height(tile), left, left + tiling.width(tile));
        });
  }

  /**
   * Combines the values of all indices, in order. How they are grouped depends on the range alone,
   * so the result is the same on every run and for any number of workers.
   *
   * @param <T> the type of the values
   * @param identity changes no value that it is combined with, and is the result for an empty range
   * @param combine is associative, and does not modify its arguments; it need not be commutative
   */
  public static <T> T parallelReduce(
      int from, int to, T identity, BinaryOperator<T> combine, IntFunction<? extends T> value) {
    Blocks blocks = new Blocks(from, to - 1L);
    List<T> partials =
        mapIndices(
            blocks.count(),
            block -> {
              T sum = identity;
              for (int i = blocks.first(block), end = i + blocks.size(block); i < end; i++) {
                sum = combine.apply(sum, value.apply(i));
              }
              return sum;
            });
    return partials.stream().reduce(identity, combine);
  }

  /** As {@link #parallelReduce}, for ints, without boxing. */
  public static int parallelReduceInt(
      int from, int to, int identity, IntBinaryOperator combine, IntUnaryOperator value) {
    return (int)
        parallelReduceLong(
            from, to, identity, (a, b) -> combine.applyAsInt((int) a, (int) b), value::applyAsInt);
  }

  /** As {@link #parallelReduce}, for longs, without boxing. */
  public static long parallelReduceLong(
      int from, int to, long identity, LongBinaryOperator combine, IntToLongFunction value) {
    Blocks blocks = new Blocks(from, to - 1L);
    long[] partials = new long[blocks.count()];
    parallelFor(
        0,
        partials.length,
        block -> {
          long sum = identity;
          for (int i = blocks.first(block), end = i + blocks.size(block); i < end; i++) {
            sum = combine.applyAsLong(sum, value.applyAsLong(i));
          }
          partials[block] = sum;
        });
    return Arrays.stream(partials).reduce(identity, combine);
  }

  /** As {@link #parallelReduce}, for doubles, without boxing. The result has the same bits. */
  public static double parallelReduceDouble(
      int from, int to, double identity, DoubleBinaryOperator combine, IntToDoubleFunction value) {
    Blocks blocks = new Blocks(from, to - 1L);
    double[] partials = new double[blocks.count()];
    parallelFor(
        0,
        partials.length,
        block -> {
          double sum = identity;
          for (int i = blocks.first(block), end = i + blocks.size(block); i < end; i++) {
            sum = combine.applyAsDouble(sum, value.applyAsDouble(i));
          }
          partials[block] = sum;
        });
    return Arrays.stream(partials).reduce(identity, combine);
  }

  /**
   * Returns the results for all items, in their order, in a list of fixed size that allows null.
   *
   * @param <T> the type of the items
   * @param <R> the type of the results
   */
  public static <T, R> List<R> parallelMap(
      List<? extends T> items, Function<? super T, ? extends R> transform) {
    Objects.requireNonNull(transform, "transform");
    List<? extends T> indexed = indexable(items);
    return mapIndices(indexed.size(), i -> transform.apply(indexed.get(i)));
  }

  /** As {@link #parallelMap(List, Function)}. */
  public static <T, R> List<R> parallelMap(T[] items, Function<? super T, ? extends R> transform) {
    return parallelMap(Arrays.asList(items), transform);
  }

  @SuppressWarnings("unchecked")
  private static <R> List<R> mapIndices(int size, IntFunction<? extends R> value) {
    Object[] results = new Object[size];
    parallelFor(0, size, i -> results[i] = value.apply(i));
    return (List<R>) Arrays.asList(results);
  }

  /** Calls {@code action} once for each item. */
  public static <T> void parallelForEach(List<? extends T> items, Consumer<? super T> action) {
    Objects.requireNonNull(action, "action");
    List<? extends T> indexed = indexable(items);
    parallelFor(0, indexed.size(), i -> action.accept(indexed.get(i)));
  }

  /** Calls {@code action} once for each item. */
  public static <T> void parallelForEach(T[] items, Consumer<? super T> action) {
    parallelForEach(Arrays.asList(items), action);
  }

  private static <T> List<T> indexable(List<T> items) {
    return items instanceof RandomAccess ? items : new ArrayList<>(items);
  }

  /**
   * Sorts in ascending order, with a buffer of the array's size. A sort that fails or is cancelled
   * leaves all the elements in the array, in some order.
   */
  public static void parallelSort(int[] array) {
    sort(Elements.INTS, array);
  }

  /** As {@link #parallelSort(int[])}. */
  public static void parallelSort(long[] array) {
    sort(Elements.LONGS, array);
  }

  /** As {@link #parallelSort(int[])}, in the order of {@link Double#compare}. */
  public static void parallelSort(double[] array) {
    sort(Elements.DOUBLES, array);
  }

  /** As {@link #parallelSort(int[])}. Equal elements keep their order. */
  public static <T> void parallelSort(T[] array, Comparator<? super T> order) {
    sort(Elements.<T>by(order), array);
  }

  /** As {@link #parallelSort(Object[], Comparator)}, for a list that can be modified. */
  @SuppressWarnings("unchecked")
  public static <T> void parallelSort(List<T> list, Comparator<? super T> order) {
    T[] sorted = (T[]) list.toArray();
    parallelSort(sorted, order);
    Collections.copy(list, Arrays.asList(sorted));
  }

  private static <A> void sort(Elements<A> elements, A array) {
    Objects.requireNonNull(array, "array");
    TaskGroup.run(
        group -> {
          int workers = Worker.current().engine().workers();
          try (MergeSort<A> sort = new MergeSort<>(elements, array, workers)) {
            while (sort.nextPass()) {
              parallelFor(0, sort.pieces(), sort::run);
            }
          }
        });
  }
}
