package dev.adws.samples.graph.read;

import java.io.IOException;
import java.util.regex.Pattern;

/** Reads lists of edges, of neighbours or of vertices, under an optional title and header row. */
final class ListReader {
  private static final int MAX_HEADINGS = 2;
  private static final Pattern SOURCE = Pattern.compile("(?i)(source|src|from)[ _]?(node)?_?(id)?");
  private static final Pattern TARGET =
      Pattern.compile("(?i)(target|dst|dest|destination|to)[ _]?(node)?_?(id)?");

  private final Lines lines;
  private final Fields fields;
  private final GraphBuilder graph;
  private int sourceColumn = 0;
  private int targetColumn = 1;
  private boolean named;

  /** How many columns of whole numbers the first edge has, and its line. */
  private int firstWidth;

  private int firstWholeWidth;
  private long firstLine;

  /** Starts from the current line. */
  ListReader(Lines lines, GraphBuilder graph) {
    this.lines = lines;
    this.fields = new Fields(lines);
    this.graph = graph;
  }

  void readEdges() throws IOException {
    for (boolean more = skipHeadings(); more; more = fields.nextRow()) {
      readEdge();
    }
  }

  void readNeighbours() throws IOException {
    for (boolean more = skipHeadings(); more; more = fields.nextRow()) {
      int source = graph.vertex(fields);
      while (fields.next()) {
        if (!fields.isEmpty()) {
          graph.edge(source, graph.vertex(fields), lines);
        }
      }
    }
  }

  void readVertices() throws IOException {
    for (boolean more = skipHeadings(); more; more = fields.nextRow()) {
      graph.vertex(fields);
    }
  }

  private boolean skipHeadings() throws IOException {
    boolean more = fields.restart() || fields.nextRow();
    for (int skipped = 0; more && skipped < MAX_HEADINGS && isHeading(); skipped++) {
      findColumns();
      more = fields.nextRow();
    }
    return more && fields.restart();
  }

  private boolean isHeading() {
    return !fields.looksNumeric() && !(fields.next() && fields.looksNumeric());
  }

  private void findColumns() {
    int source = -1;
    int target = -1;
    int column = 0;
    for (boolean more = fields.restart(); more; more = fields.next(), column++) {
      source = SOURCE.matcher(fields.text()).matches() ? column : source;
      target = TARGET.matcher(fields.text()).matches() ? column : target;
    }
    named = source >= 0 && target >= 0;
    sourceColumn = named ? source : 0;
    targetColumn = named ? target : 1;
  }

  private void readEdge() {
    int source = -1;
    int target = -1;
    int width = 0;
    int wholeWidth = 0;
    int column = 0;
    do {
      if (column == sourceColumn) {
        source = graph.vertex(fields);
      } else if (column == targetColumn) {
        target = graph.vertex(fields);
      }
      column++;
      width = fields.isEmpty() ? width : column;
      wholeWidth = fields.isWhole() ? column : wholeWidth;
    } while (fields.next());
    if (source < 0 || target < 0) {
      throw lines.error("an edge needs two vertex ids; for an adjacency list, use --adjacency");
    }
    requireLikeFirst(width, wholeWidth);
    graph.edge(source, target, lines);
  }

  /** An adjacency list must not pass for edges with weights. */
  private void requireLikeFirst(int width, int wholeWidth) {
    if (firstLine == 0) {
      firstLine = lines.number();
      firstWidth = width;
      firstWholeWidth = wholeWidth;
    } else if (!named && (wholeWidth > firstWidth || firstWholeWidth > width)) {
      throw lines.error(
          String.format(
              "found %s columns, but line %s has %s; for an adjacency list, use --adjacency",
              width, firstLine, firstWidth));
    }
  }
}
