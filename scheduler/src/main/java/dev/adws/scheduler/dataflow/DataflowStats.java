package dev.adws.scheduler.dataflow;

/**
 * What a dataflow scope has done. A <em>place</em> is a NUMA node or, on a machine with only one,
 * the largest cache that not all workers share.
 */
public interface DataflowStats {
  /** {@return the number of tasks} */
  long tasks();

  /** {@return how many tasks were sent to the place of their inputs} */
  long pushes();

  /** {@return how many tasks were stolen} */
  long steals();

  /** {@return the sum of the sizes of the buffers that tasks read or updated} */
  long bytesRead();

  /** {@return the part of {@link #bytesRead} that lay in the reader's own place} */
  long localBytesRead();
}
