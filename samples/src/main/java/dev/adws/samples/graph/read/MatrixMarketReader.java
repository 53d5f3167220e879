package dev.adws.samples.graph.read;

import com.carrotsearch.hppc.IntArrayList;
import dev.adws.samples.graph.Graph;
import dev.adws.samples.graph.VertexIds;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a sparse square matrix as a graph. Every entry is an edge, whatever its value. */
final class MatrixMarketReader {
  private static final Pattern BANNER = Pattern.compile("(?i)[\\s\uFEFF]*%%?MatrixMarket\\b.*");
  private static final Pattern SPARSE =
      Pattern.compile(
          "(?i)\\s+matrix\\s+coordinate\\s+(?:real|double|integer|complex|pattern)"
              + "\\s+(general|symmetric|skew-symmetric|hermitian)\\b");

  private final Lines lines;
  private final Fields fields;

  /** Starts from the banner, which is the current line. */
  MatrixMarketReader(Lines lines) {
    this.lines = lines;
    this.fields = new Fields(lines);
  }

  static boolean isBanner(String line) {
    return BANNER.matcher(line).matches();
  }

  Graph read() throws IOException {
    Matcher banner = SPARSE.matcher(lines.text());
    if (!banner.find()) {
      throw lines.error(
          "expected a banner such as '%%MatrixMarket matrix coordinate real general'");
    }
    long rows = size(fields.nextRow(), "the number of rows");
    long columns = size(fields.next(), "the number of columns");
    long entries = size(fields.next(), "the number of entries");
    if (rows != columns || rows == 0) {
      throw lines.error("a graph's matrix is square and not empty, not " + rows + " x " + columns);
    }
    Graph.requireRoom(lines.place(), rows, entries);
    IntArrayList sources = new IntArrayList();
    IntArrayList targets = new IntArrayList();
    while (fields.nextRow()) {
      if (sources.size() == entries) {
        throw lines.error("there are more entries than the " + entries + " declared");
      }
      sources.add(index(true, "a row", rows));
      targets.add(index(fields.next(), "a column", rows));
    }
    if (sources.size() < entries) {
      throw lines.error("the file ends after " + sources.size() + " of " + entries + " entries");
    }
    boolean directed = banner.group(1).equalsIgnoreCase("general");
    return new Graph(VertexIds.from(1, (int) rows), sources, targets, directed);
  }

  private long size(boolean present, String what) {
    if (!present) {
      throw lines.error(what + " is missing");
    }
    long value = fields.number(what);
    if (value < 0) {
      throw lines.error(what + " cannot be " + fields.shown());
    }
    return value;
  }

  private int index(boolean present, String what, long rows) {
    long value = size(present, what);
    if (value < 1 || value > rows) {
      throw lines.error(what + " must be from 1 to " + rows + ", but was " + value);
    }
    return (int) value - 1;
  }
}
