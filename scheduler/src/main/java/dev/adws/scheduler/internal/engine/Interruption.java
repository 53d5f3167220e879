package dev.adws.scheduler.internal.engine;

import java.util.concurrent.CancellationException;

/** What a Java root is cancelled with when its caller is interrupted. */
public final class Interruption extends CancellationException {
  private static final long serialVersionUID = 1L;

  /** Has the stack trace of whoever noticed the interrupt. */
  public Interruption() {
    super("The calling thread was interrupted");
  }
}
