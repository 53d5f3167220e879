package dev.adws.samples.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A failure that the user can mend. Its message is all that is shown. */
public final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the value at fault. */
  public CommandException(String message) {
    super(message);
  }

  /** Adds the reason for {@code cause} to a message such as "cannot read a.png". */
  public CommandException(String message, IOException cause) {
    super(message + ": " + reason(cause), cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    }
    return cause.getCause() instanceof IOException inner ? reason(inner) : cause.getMessage();
  }
}
