package dev.adws.samples.seidel;

import java.nio.ByteBuffer;

/** A row or column of doubles that borders on a block: where it starts, and the bytes between. */
public record Side(ByteBuffer bytes, int first, int step) {
  /** The surroundings of the grid, which stay at 0. */
  public static final Side OUTSIDE = new Side(ByteBuffer.allocateDirect(Double.BYTES), 0, 0);

  double get(int index) {
    return bytes.getDouble(first + index * step);
  }
}
