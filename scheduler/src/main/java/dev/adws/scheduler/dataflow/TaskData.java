package dev.adws.scheduler.dataflow;

import java.nio.ByteBuffer;

/** The memory of a dataflow task's buffers. It is the task's only until the task ends. */
public interface TaskData {
  /**
   * Makes a new view of a buffer, in the native byte order.
   *
   * @param buffer one that the task has declared
   * @return a direct buffer, which is read-only if the task only reads it
   * @throws IllegalArgumentException if the task has not declared {@code buffer}
   * @throws IllegalStateException if the task has ended
   */
  ByteBuffer get(FlowBuffer buffer);
}
