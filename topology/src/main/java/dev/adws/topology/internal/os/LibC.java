package dev.adws.topology.internal.os;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.util.BitSet;
import java.util.Optional;

/**
 * Linux's affinity calls, through JNA's direct mapping. No other class names JNA, so JNA is loaded
 * when this class is first used, and that first use is what fails if it cannot be.
 */
final class LibC {
  /** In place of a thread id: the calling thread. */
  static final int CURRENT_THREAD = 0;

  private static final int EINVAL = 22;

  /** The size of the C library's {@code cpu_set_t}: 1,024 CPUs. */
  private static final int USUAL_MASK_WORDS = 16;

  private static final int MAX_MASK_WORDS = 1 << 14;

  static {
    Native.register(LibC.class, Platform.C_LIBRARY_NAME);
  }

  private LibC() {}

  /** Returns the mask of a thread, or nothing if the call fails. */
  static Optional<BitSet> getAffinity(int thread) {
    // The kernel answers EINVAL until the buffer is as large as its own masks.
    for (int size = USUAL_MASK_WORDS; size <= MAX_MASK_WORDS; size *= 2) {
      long[] words = new long[size];
      try {
        sched_getaffinity(thread, bytes(words), words);
        return Optional.of(BitSet.valueOf(words));
      } catch (LastErrorException failure) {
        if (failure.getErrorCode() != EINVAL) {
          break;
        }
      }
    }
    return Optional.empty();
  }

  /** Sets the mask of the calling thread, and returns whether that worked. */
  static boolean setAffinity(BitSet cpus) {
    return trySetAffinity(cpus) == 0;
  }

  /**
   * Returns why masks cannot be set, or nothing if they can. It asks for an empty mask, which
   * changes nothing: the kernel checks permission first, and then rejects the mask with EINVAL.
   */
  static Optional<String> probe() {
    int errno = trySetAffinity(new BitSet());
    if (errno != 0 && errno != EINVAL) {
      return Optional.of("sched_setaffinity is denied (errno " + errno + ")");
    }
    if (getAffinity(CURRENT_THREAD).isEmpty()) {
      return Optional.of("sched_getaffinity is denied");
    }
    return Optional.empty();
  }

  /** Returns the errno, or 0 for success. */
  private static int trySetAffinity(BitSet cpus) {
    long[] words = CpuSets.toWords(cpus, USUAL_MASK_WORDS);
    try {
      return sched_setaffinity(CURRENT_THREAD, bytes(words), words);
    } catch (LastErrorException failure) {
      return failure.getErrorCode();
    }
  }

  /** On Linux, {@code size_t} is as wide as {@code long}. */
  private static NativeLong bytes(long[] words) {
    return new NativeLong((long) words.length * Long.BYTES);
  }

  // The throws clauses make JNA turn errno into an exception.

  private static native int sched_getaffinity(int thread, NativeLong bytes, long[] mask)
      throws LastErrorException;

  private static native int sched_setaffinity(int thread, NativeLong bytes, long[] mask)
      throws LastErrorException;
}
