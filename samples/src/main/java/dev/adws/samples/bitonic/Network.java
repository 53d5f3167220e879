package dev.adws.samples.bitonic;

import dev.adws.samples.flow.Noise;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The shape of the network, and its leaf kernels. */
public final class Network {
  private final int keys;
  private final int blockKeys;
  private final int blocks;

  /** What is done with each comparator. */
  public interface Comparators {
    /** The wire {@code low} gets the smaller half of both, and {@code high} the rest. */
    void compare(int low, int high);
  }

  /** For a power of two of equal blocks, each of at most {@code maxBlockKeys}. */
  public Network(int keys, int maxBlockKeys) {
    this.keys = keys;
    this.blocks = keys <= maxBlockKeys ? 1 : 2 * Integer.highestOneBit((keys - 1) / maxBlockKeys);
    this.blockKeys = (keys - 1) / blocks + 1;
  }

  /** Returns the number of wires. */
  public int blocks() {
    return blocks;
  }

  /** Returns the size of each block. */
  public int blockBytes() {
    return blockKeys * Long.BYTES;
  }

  /** Visits the comparators, each after those that feed it, and half by half. */
  public void forEach(Comparators visitor) {
    sort(0, blocks, true, visitor);
  }

  private static void sort(int first, int count, boolean ascending, Comparators visitor) {
    if (count > 1) {
      sort(first, count / 2, true, visitor);
      sort(first + count / 2, count / 2, false, visitor);
      merge(first, count, ascending, visitor);
    }
  }

  private static void merge(int first, int count, boolean ascending, Comparators visitor) {
    if (count > 1) {
      int half = count / 2;
      for (int i = first; i < first + half; i++) {
        visitor.compare(ascending ? i : i + half, ascending ? i + half : i);
      }
      merge(first, half, ascending, visitor);
      merge(first + half, half, ascending, visitor);
    }
  }

  /** Generates a block's keys, sorted. Beyond the last key there is padding, which sorts last. */
  public void fill(int block, ByteBuffer out) {
    long first = (long) block * blockKeys;
    long[] sorted = new long[blockKeys];
    Arrays.setAll(sorted, i -> first + i < keys ? Noise.bits(first + i) : Long.MAX_VALUE);
    Arrays.sort(sorted);
    out.asLongBuffer().put(sorted);
  }

  /** Merges two sorted blocks from both ends at once, which gives the processor two chains. */
  public static void mergeSplit(ByteBuffer a, ByteBuffer b, ByteBuffer low, ByteBuffer high) {
    int last = a.capacity() - Long.BYTES;
    int frontA = 0;
    int backA = last;
    for (int done = 0; done <= last; done += Long.BYTES) {
      long firstA = a.getLong(frontA);
      long firstB = b.getLong(done - frontA);
      low.putLong(done, firstA <= firstB ? firstA : firstB);
      frontA += firstA <= firstB ? Long.BYTES : 0;
      long lastA = a.getLong(backA);
      long lastB = b.getLong(last - done + (last - backA));
      high.putLong(last - done, lastA > lastB ? lastA : lastB);
      backA -= lastA > lastB ? Long.BYTES : 0;
    }
  }

  /** Copies a block, without its padding, to its place in the whole. */
  public void copyTo(int block, ByteBuffer in, long[] all) {
    int first = (int) Math.min(keys, (long) block * blockKeys);
    in.asLongBuffer().get(all, first, Math.min(blockKeys, keys - first));
  }
}
