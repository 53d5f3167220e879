package dev.adws.bench.jmh;

import dev.adws.bench.peers.Mapping;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Param;

/** Maps a list through a function that takes about a microsecond. A step is one whole list. */
public class MapBenchmark extends PeerBenchmark {
  @Param("100000")
  public int size;

  private List<Long> items;
  private List<Long> results;

  @Override
  IntConsumer prepare() {
    items = LongStream.range(0, size).boxed().toList();
    return switch (peer) {
      case SERIAL -> repeating(() -> results = items.stream().map(Mapping::scramble).toList());
      case STREAM ->
          inPool(repeating(() -> results = items.parallelStream().map(Mapping::scramble).toList()));
      case ASYNC -> count -> results = Mapping.withAsync(items, count);
      case ADWS ->
          withScheduler((scheduler, count) -> results = Mapping.withAdws(scheduler, items, count));
      default -> throw noSuchVersion();
    };
  }

  @Override
  boolean agreesWithSerial(IntConsumer runSteps) {
    results = List.of();
    runSteps.accept(1);
    return results.equals(items.stream().map(Mapping::scramble).toList());
  }
}
