package dev.adws.samples.graph.command;

import dev.adws.samples.cli.Checksum;
import dev.adws.samples.cli.ResultLine;
import dev.adws.samples.graph.VertexIds;
import dev.adws.samples.graph.kernel.BreadthFirst;
import dev.adws.samples.graph.kernel.PageRank;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What a kernel has found for each vertex. */
sealed interface Answer {
  /** Returns a vertex's value as {@code --output} writes it. */
  String valueOf(int vertex, VertexIds ids);

  /** Adds a summary and a checksum. */
  void describe(ResultLine result, VertexIds ids);

  boolean agreesWith(Answer other);

  private static String checksum(int[] values) {
    Checksum checksum = new Checksum();
    Arrays.stream(values).forEach(checksum::add);
    return checksum.toString();
  }

  /** PageRank's. */
  @SuppressWarnings("ArrayRecordComponent")
  record Ranks(double[] ranks) implements Answer {
    @Override
    public String valueOf(int vertex, VertexIds ids) {
      return Double.toString(ranks[vertex]);
    }

    @Override
    public void describe(ResultLine result, VertexIds ids) {
      int top = IntStream.range(0, ranks.length).reduce(0, (a, b) -> ranks[b] > ranks[a] ? b : a);
      result.add("top", ids.name(top)).add("checksum", Checksum.of(ranks));
    }

    @Override
    public boolean agreesWith(Answer other) {
      return PageRank.agree(ranks, ((Ranks) other).ranks);
    }
  }

  /** A search's. As in Graphalytics, the largest long stands for a vertex that is not reached. */
  @SuppressWarnings("ArrayRecordComponent")
  record Depths(int[] depths) implements Answer {
    @Override
    public String valueOf(int vertex, VertexIds ids) {
      int depth = depths[vertex];
      return Long.toString(depth == BreadthFirst.UNREACHED ? Long.MAX_VALUE : depth);
    }

    @Override
    public void describe(ResultLine result, VertexIds ids) {
      result
          .add("reached", Arrays.stream(depths).filter(d -> d != BreadthFirst.UNREACHED).count())
          .add("depth", Arrays.stream(depths).max().orElse(0))
          .add("checksum", checksum(depths));
    }

    @Override
    public boolean agreesWith(Answer other) {
      return Arrays.equals(depths, ((Depths) other).depths);
    }
  }

  /** A partition, each of whose sets is known by one of its vertices. */
  @SuppressWarnings("ArrayRecordComponent")
  record Sets(String name, int[] labels) implements Answer {
    @Override
    public String valueOf(int vertex, VertexIds ids) {
      return ids.name(labels[vertex]);
    }

    @Override
    public void describe(ResultLine result, VertexIds ids) {
      int[] sizes = new int[labels.length];
      Arrays.stream(labels).forEach(label -> sizes[label]++);
      result
          .add(name, Arrays.stream(sizes).filter(size -> size > 0).count())
          .add("largest", Arrays.stream(sizes).max().orElse(0))
          .add("checksum", checksum(labels));
    }

    @Override
    public boolean agreesWith(Answer other) {
      return Arrays.equals(labels, ((Sets) other).labels);
    }
  }
}
