package dev.adws.samples.graph.kernel;

import dev.adws.samples.graph.Adjacency;
import dev.adws.scheduler.LoopPlan;
import dev.adws.scheduler.Parallel;
import dev.adws.scheduler.Schedule;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A way to run a kernel's loops. */
public interface Loops {
  /** Runs everything on the calling thread. */
  Loops SERIAL =
      new Loops() {
        @Override
        public Consumer<Parallel.Chunk> plan(int size, IntToDoubleFunction cost) {
          return body -> run(size, body);
        }

        @Override
        public void run(int size, Parallel.Chunk body) {
          body.run(0, size);
        }

        @Override
        public double sum(int size, IntToDoubleFunction value) {
          return IntStream.range(0, size).mapToDouble(value).sum();
        }
      };

  /** Returns this library's loops, under a schedule. */
  static Loops under(Schedule schedule) {
    return new Loops() {
      @Override
      public Consumer<Parallel.Chunk> plan(int size, IntToDoubleFunction cost) {
        LoopPlan plan = LoopPlan.of(0, size, schedule, cost);
        return body -> Parallel.parallelForChunks(plan, body);
      }

      @Override
      public void run(int size, Parallel.Chunk body) {
        Parallel.parallelForChunks(0, size, schedule, body);
      }

      @Override
      public double sum(int size, IntToDoubleFunction value) {
        return Parallel.parallelReduceDouble(0, size, 0, Double::sum, value);
      }
    };
  }

  /** Prepares a loop over {@code [0, size)} that will run many times. */
  Consumer<Parallel.Chunk> plan(int size, IntToDoubleFunction cost);

  /** Prepares a loop that visits each vertex's neighbours. */
  default Consumer<Parallel.Chunk> plan(Adjacency graph) {
    return plan(graph.vertices(), vertex -> 4 + graph.degree(vertex));
  }

  /** Runs a loop over {@code [0, size)} whose costs are not known. */
  void run(int size, Parallel.Chunk body);

  /** Adds up the values of {@code [0, size)}. */
  double sum(int size, IntToDoubleFunction value);
}
