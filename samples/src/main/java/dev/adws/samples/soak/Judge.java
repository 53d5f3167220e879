package dev.adws.samples.soak;

import dev.adws.samples.soak.Program.Root;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.RejectedExecutionException;

/** Compares a finished run with the serial model. */
final class Judge {
  private Judge() {}

  /**
   * Returns every broken promise.
   *
   * @param outcomes each root's result, or what it threw
   */
  static List<String> faults(Program program, Ledger ledger, List<Object> outcomes) {
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < outcomes.size(); i++) {
      judgeRoot(program, program.roots().get(i), outcomes.get(i), ledger, faults);
    }
    for (int task = 0; task < program.tasks(); task++) {
      if (ledger.starts.get(task) > 1) {
        faults.add("task " + task + " ran " + ledger.starts.get(task) + " times");
      }
    }
    for (int task : ledger.raised) {
      if (!ledger.reported.contains(task)) {
        faults.add("the failure of task " + task + " was lost");
      }
    }
    faults.addAll(ledger.faults);
    return faults;
  }

  private static void judgeRoot(
      Program program, Root root, Object outcome, Ledger ledger, List<String> faults) {
    boolean closed = hasStarted(program.closeAt(), ledger);
    boolean disturbed = closed || hasStarted(root.cancelAt(), ledger);
    if ((disturbed && outcome instanceof CancellationException)
        || (closed && outcome instanceof RejectedExecutionException)) {
      return;
    }
    if (outcome instanceof Throwable failure) {
      ledger.report(failure);
    }
    Model model = Model.of(root.task());
    if (!Objects.equals(outcome instanceof Throwable ? null : outcome, model.value())) {
      Object expected = model.value() == null ? "a failure" : model.value();
      faults.add("root " + root.task().id() + " gave " + outcome + " instead of " + expected);
    }
    for (int task : model.certain()) {
      if (ledger.starts.get(task) == 0 && !(disturbed && outcome instanceof Throwable)) {
        faults.add("task " + task + " never ran");
      }
    }
  }

  private static boolean hasStarted(int task, Ledger ledger) {
    return task != Program.NEVER && ledger.starts.get(task) > 0;
  }
}
