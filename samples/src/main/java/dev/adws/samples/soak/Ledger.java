package dev.adws.samples.soak;

import dev.adws.samples.soak.Program.Action;
import dev.adws.samples.soak.Program.Child;
import dev.adws.samples.soak.Program.Group;
import dev.adws.samples.soak.Program.Task;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;

/** What happened while a program ran. Its tasks write here from any thread. */
public final class Ledger {
  private static final long SPIN_NANOS = 20_000;
  private static final long BLOCK_NANOS = 200_000;

  final AtomicIntegerArray starts;
  final Set<Integer> raised = ConcurrentHashMap.newKeySet();
  final Set<Integer> reported = ConcurrentHashMap.newKeySet();
  final Queue<String> faults = new ConcurrentLinkedQueue<>();

  private final AtomicIntegerArray ends;
  private final AtomicIntegerArray groupEnds;
  private final Map<Integer, Runnable> triggers = new ConcurrentHashMap<>();

  Ledger(Program program) {
    starts = new AtomicIntegerArray(program.tasks());
    ends = new AtomicIntegerArray(program.tasks());
    groupEnds = new AtomicIntegerArray(program.groups());
  }

  /** Has {@code action} run when a task starts. */
  void onStartOf(int task, Runnable action) {
    triggers.merge(
        task,
        action,
        (first, second) ->
            () -> {
              first.run();
              second.run();
            });
  }

  /** Notes the start of a task of {@code group}, or with null of a root. */
  void taskStarts(Task task, Group group) {
    starts.incrementAndGet(task.id());
    if (group != null && groupEnds.get(group.id()) > 0) {
      faults.add("task " + task.id() + " started after its group had ended");
    }
    Runnable trigger = triggers.get(task.id());
    if (trigger != null) {
      trigger.run();
    }
  }

  void taskEnds(Task task) {
    ends.incrementAndGet(task.id());
  }

  void groupEnds(Group group) {
    groupEnds.incrementAndGet(group.id());
    for (Child child : group.children()) {
      int id = child.task().id();
      if (ends.get(id) != starts.get(id)) {
        faults.add("task " + id + " was still running when its group ended");
      }
    }
  }

  /** Carries out one of the actions that need no coroutine. */
  void act(Action action, Task task) {
    switch (action) {
      case SPIN -> spin();
      case BLOCK -> LockSupport.parkNanos(BLOCK_NANOS);
      case FAIL -> {
        raised.add(task.id());
        throw new Injected(task.id());
      }
      default -> throw new IllegalArgumentException(action + " needs a coroutine");
    }
  }

  private static void spin() {
    long start = System.nanoTime();
    while (System.nanoTime() - start < SPIN_NANOS) {
      Thread.onSpinWait();
    }
  }

  /** Notes that a failure, with all that is suppressed in it, has reached someone. */
  void report(Throwable failure) {
    if (failure instanceof Injected injected) {
      reported.add(injected.task);
    } else {
      faults.add("unexpected " + failure);
    }
    for (Throwable suppressed : failure.getSuppressed()) {
      report(suppressed);
    }
  }

  /** The value of a group, from its body's and its children's. */
  static long combine(long own, long[] children) {
    long result = own;
    for (long child : children) {
      result = Program.mix(result, child);
    }
    return result;
  }

  /** The value of a group that threw {@code failure}, if it catches it. */
  long caught(Group group, Injected failure) {
    if (!group.catches()) {
      throw failure;
    }
    report(failure);
    return Program.CAUGHT;
  }
}
