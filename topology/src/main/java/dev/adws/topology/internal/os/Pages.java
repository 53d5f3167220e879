package dev.adws.topology.internal.os;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.BitSet;

/** Moves the pages of direct buffers among nodes. Where the system cannot, nothing happens. */
public final class Pages {
  private static final int USUAL_BYTES = 4096;
  private static final boolean MOVABLE = probe();

  private Pages() {}

  private static boolean probe() {
    try {
      return System.getProperty("os.name", "").equals("Linux") && NumaCalls.areKnown();
    } catch (RuntimeException | Error noJna) {
      return false;
    }
  }

  /** The size of a page. */
  public static int bytes() {
    return MOVABLE ? NumaCalls.pageBytes() : USUAL_BYTES;
  }

  /**
   * Moves whole pages to one node, or deals them out among several. A full node overflows into
   * others: a strict binding would have the kernel kill the process instead.
   */
  public static boolean move(ByteBuffer direct, long start, long length, BitSet nodes) {
    int policy = nodes.cardinality() == 1 ? NumaCalls.PREFERRED : NumaCalls.INTERLEAVE;
    return bind(direct, start, length, policy, nodes);
  }

  /** Leaves the pages where they are, but lets the kernel forget that it was asked. */
  public static void forgetPolicy(ByteBuffer direct, long length) {
    bind(direct, 0, length, NumaCalls.DEFAULT, new BitSet());
  }

  private static boolean bind(
      ByteBuffer direct, long start, long length, int policy, BitSet nodes) {
    try {
      return MOVABLE && NumaCalls.bind(direct, start, length, policy, nodes);
    } finally {
      Reference.reachabilityFence(direct);
    }
  }

  /** The node that holds a byte, or -1 if that cannot be known. */
  public static int nodeOf(ByteBuffer direct, int index) {
    try {
      return MOVABLE ? NumaCalls.nodeOf(direct, index) : -1;
    } finally {
      Reference.reachabilityFence(direct);
    }
  }
}
