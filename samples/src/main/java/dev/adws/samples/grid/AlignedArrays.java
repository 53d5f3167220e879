package dev.adws.samples.grid;

/**
 * Float arrays whose place in memory is known.
 *
 * <p>Java promises no alignment beyond 8 bytes, and objects move. But G1, the default collector,
 * keeps an array of over half a region at the start of a region, which is the start of a page. So
 * arrays are made at least that long. The excess is never used and takes no room in a cache. Under
 * another collector the alignment is left to chance, which costs only speed.
 */
final class AlignedArrays {
  /** The floats' worth of object header between the start of the page and element 0. */
  static final int HEADER = VmOptions.isOn("UseCompactObjectHeaders") ? 3 : 4;

  private static final int MIN_LENGTH = VmOptions.isOn("UseG1GC") ? halfRegionOfFloats() : 0;

  private AlignedArrays() {}

  static float[] allocate(int length) {
    return new float[Math.max(length, MIN_LENGTH)];
  }

  private static int halfRegionOfFloats() {
    return VmOptions.value("G1HeapRegionSize").map(Integer::parseInt).orElse(0) / 2 / Float.BYTES;
  }
}
