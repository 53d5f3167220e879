package dev.adws.scheduler.dataflow;

/**
 * Bytes that the tasks of one dataflow scope pass to each other. Tasks see them as if they ran one
 * by one, in the order in which they were declared:
 *
 * <ul>
 *   <li>A task that <em>writes</em> the buffer gets fresh memory, whose contents are unspecified,
 *       and waits for nobody. The old memory is recycled after its last reader.
 *   <li>A task that <em>reads</em> it waits for the latest writer or updater before it.
 *   <li>A task that <em>updates</em> it works in place, so it also waits for the readers before it.
 * </ul>
 *
 * <p>The first writer alone may be declared late. Those before it wait for it.
 */
public interface FlowBuffer {
  /** {@return the number of bytes} */
  int size();

  /**
   * Says that no further task will be declared with this buffer, so that its memory can be recycled
   * after those that have been. The end of the scope does the same. Releasing again does no harm.
   */
  void release();
}
