package dev.adws.scheduler.internal.sync;

import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/**
 * A lock-free first-in, first-out queue that any thread may add to or take from.
 *
 * <p>A joiner may run only its own root's tasks, and must reach them behind those of other roots.
 * So entries have to be removable from the middle, which array-based queues cannot offer.
 */
public final class Mailbox<E> {
  private static final long HEAP_RETRY_NANOS = 1_000_000;

  private final ConcurrentLinkedQueue<E> entries = new ConcurrentLinkedQueue<>();

  /** An empty mailbox. */
  public Mailbox() {}

  /** Adds an entry. A full fence. Waits out a full heap, since a dropped entry would be a hang. */
  public void add(E entry) {
    while (true) {
      try {
        entries.add(entry);
        return;
      } catch (OutOfMemoryError full) {
        LockSupport.parkNanos(HEAP_RETRY_NANOS);
      }
    }
  }

  /** Takes the oldest entry, or returns null. */
  public E poll() {
    return entries.poll();
  }

  /** The oldest entry that {@code wanted} accepts, left in place; or null. */
  public E find(Predicate<? super E> wanted) {
    E head = entries.peek();
    if (head == null || wanted.test(head)) {
      return head;
    }
    for (E entry : entries) {
      if (wanted.test(entry)) {
        return entry;
      }
    }
    return null;
  }

  /** Takes this very entry. Of several threads that try, one gets true. */
  public boolean remove(E entry) {
    return entries.remove(entry);
  }

  /** Takes the oldest entry that {@code wanted} accepts, or returns null. */
  public E take(Predicate<? super E> wanted) {
    while (true) {
      E entry = find(wanted);
      if (entry == null || remove(entry)) {
        return entry;
      }
    }
  }

  /** Whether there is no entry. */
  public boolean isEmpty() {
    return entries.isEmpty();
  }

  /** Counts the entries, one by one. */
  public int size() {
    return entries.size();
  }
}
