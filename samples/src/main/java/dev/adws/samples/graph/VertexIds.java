package dev.adws.samples.graph;

import java.util.Arrays;

/** The ids by which a file knows its vertices. They ascend with the vertices' numbers. */
public final class VertexIds {
  private final int count;
  private final long first;

  /** Null if the ids count up from {@link #first}. Unsigned ids have their top bit flipped. */
  private final long[] keys;

  private final boolean unsigned;

  private VertexIds(int count, long first, long[] keys, boolean unsigned) {
    this.count = count;
    this.first = first;
    this.keys = keys;
    this.unsigned = unsigned;
  }

  /** Returns {@code count} consecutive ids. */
  public static VertexIds from(int first, int count) {
    return new VertexIds(count, first, null, false);
  }

  /** Takes over an array of distinct ids, in any order. */
  public static VertexIds of(long[] ids, boolean unsigned) {
    Arrays.setAll(ids, i -> unsigned ? ids[i] ^ Long.MIN_VALUE : ids[i]);
    Arrays.sort(ids);
    return new VertexIds(ids.length, 0, ids, unsigned);
  }

  /** Returns the number of vertices. */
  public int count() {
    return count;
  }

  /** Returns a vertex's id. */
  public long id(int vertex) {
    return keys == null ? first + vertex : keys[vertex] ^ (unsigned ? Long.MIN_VALUE : 0);
  }

  /** Returns a vertex's id as the file would write it. */
  public String name(int vertex) {
    return unsigned ? Long.toUnsignedString(id(vertex)) : Long.toString(id(vertex));
  }

  /** Returns the vertex that has a {@link #name}, or a negative number. */
  public int vertexNamed(String name) {
    long id;
    try {
      id = unsigned ? Long.parseUnsignedLong(name.strip()) : Long.parseLong(name.strip());
    } catch (NumberFormatException notAnId) {
      return -1;
    }
    if (keys == null) {
      return id >= first && id < first + count ? (int) (id - first) : -1;
    }
    return Arrays.binarySearch(keys, unsigned ? id ^ Long.MIN_VALUE : id);
  }
}
