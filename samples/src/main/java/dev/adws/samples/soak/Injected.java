package dev.adws.samples.soak;

/** A failure that a program asks for. */
final class Injected extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Also keeps coroutine debug mode from passing on a copy. */
  final int task;

  Injected(int task) {
    super("injected in task " + task, null, true, false);
    this.task = task;
  }
}
