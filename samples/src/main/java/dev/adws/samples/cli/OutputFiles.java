package dev.adws.samples.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Finds out that a result cannot be saved before it is computed. */
public final class OutputFiles {
  private OutputFiles() {}

  /**
   * Checks that a file can be written, and leaves it as it was.
   *
   * @throws CommandException if it cannot
   */
  public static void requireWritable(Path file) {
    boolean existed = Files.exists(file, LinkOption.NOFOLLOW_LINKS);
    try {
      Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE).close();
      if (!existed) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new CommandException("cannot write " + file, e);
    }
  }
}
