package dev.adws.topology.internal.os;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Map;

/**
 * Linux's memory-policy calls, which the C library does not wrap. The kernel checks every address,
 * so a bad one is an error code and never a crash. As with {@link LibC}, first use loads JNA.
 */
final class NumaCalls {
  static final int DEFAULT = 0;
  static final int PREFERRED = 1;
  static final int INTERLEAVE = 3;

  private static final int MOVE_PAGES = 2;
  private static final int NODE = 1;
  private static final int AT_ADDRESS = 2;

  /** The number of {@code mbind} by {@code os.arch}, and that of {@code get_mempolicy}. */
  private static final Map<String, long[]> NUMBERS =
      Map.of(
          "amd64", new long[] {237, 239},
          "aarch64", new long[] {235, 236},
          "riscv64", new long[] {235, 236});

  private static final long[] CALLS = NUMBERS.get(System.getProperty("os.arch"));

  static {
    Native.register(NumaCalls.class, Platform.C_LIBRARY_NAME);
  }

  private NumaCalls() {}

  static boolean areKnown() {
    return CALLS != null;
  }

  static int pageBytes() {
    return getpagesize();
  }

  /** Sets the policy of whole pages, and moves those that exist. Returns whether that worked. */
  static boolean bind(ByteBuffer direct, long start, long bytes, int policy, BitSet nodes) {
    long[] mask = CpuSets.toWords(nodes, 1);
    long maskBits = (long) mask.length * Long.SIZE + 1; // The kernel ignores the last bit.
    long flags = policy == DEFAULT ? 0 : MOVE_PAGES;
    return syscall(CALLS[0], address(direct) + start, bytes, policy, mask, maskBits, flags) == 0;
  }

  /** The node that holds a byte, or -1. */
  static int nodeOf(ByteBuffer direct, int index) {
    int[] answer = new int[1];
    return syscall(CALLS[1], answer, 0, 0, address(direct) + index, NODE | AT_ADDRESS) == 0
        ? answer[0]
        : -1;
  }

  private static long address(ByteBuffer direct) {
    return Pointer.nativeValue(Native.getDirectBufferPointer(direct));
  }

  private static native int getpagesize();

  private static native long syscall(
      long number, long address, long bytes, long policy, long[] nodes, long maskBits, long flags);

  private static native long syscall(
      long number, int[] answer, long nodes, long maskBits, long address, long flags);
}
