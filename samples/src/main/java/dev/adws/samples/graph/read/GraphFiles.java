package dev.adws.samples.graph.read;

import dev.adws.samples.cli.CommandException;
import dev.adws.samples.graph.Graph;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;

/** Opens a graph's file, and tells its format from the content. */
public final class GraphFiles {
  private GraphFiles() {}

  /**
   * Reads a graph.
   *
   * @param adjacency whether a line is a vertex and its neighbours, rather than an edge
   * @param vertices a file that lists vertices, which need have no edge; or null
   * @throws CommandException with the file and line, if it cannot
   */
  public static Graph read(Path file, boolean adjacency, Path vertices) {
    GraphBuilder builder = new GraphBuilder();
    try (Lines lines = new Lines(file)) {
      boolean more = lines.next();
      while (more && lines.text().replace('\uFEFF', ' ').isBlank()) {
        more = lines.next();
      }
      if (MatrixMarketReader.isBanner(lines.text())) {
        if (adjacency || vertices != null) {
          throw lines.error("Matrix Market goes with neither --adjacency nor --vertices");
        }
        return new MatrixMarketReader(lines).read();
      }
      if (file.toString().matches("(?i).*\\.mtx(\\.gz)?")) {
        throw lines.error("a Matrix Market file starts with '%%MatrixMarket'");
      }
      if (adjacency) {
        new ListReader(lines, builder).readNeighbours();
      } else {
        new ListReader(lines, builder).readEdges();
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
    if (vertices != null) {
      readVertices(vertices, builder);
    }
    if (builder.isEmpty()) {
      throw new CommandException(file + ": found no line of vertex ids, which are whole numbers");
    }
    return builder.build();
  }

  private static void readVertices(Path file, GraphBuilder builder) {
    try (Lines lines = new Lines(file)) {
      new ListReader(lines, builder).readVertices();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static CommandException unreadable(Path file, IOException cause) {
    return cause instanceof EOFException
        ? new CommandException("cannot read " + file + ": the compressed data is cut short")
        : new CommandException("cannot read " + file, cause);
  }
}
