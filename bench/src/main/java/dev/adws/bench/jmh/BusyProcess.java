package dev.adws.bench.jmh;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/**
 * A child process that keeps one CPU busy. It ends when its standard input closes, so it cannot
 * outlive its parent, even one that is killed.
 */
public final class BusyProcess implements AutoCloseable {
  private static volatile long laps;

  private final Process process;

  private BusyProcess(Process process) {
    this.process = process;
  }

  /** Returns once the process is running. */
  static BusyProcess start() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    try {
      Process process =
          new ProcessBuilder(java, "-Xmx16m", "-cp", classPath, BusyProcess.class.getName())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      if (process.getInputStream().read() < 0) {
        throw new IOException("it ended at once");
      }
      return new BusyProcess(process);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot start the busy process", e);
    }
  }

  /** Ends the process and waits for that. Fails if it had ended before, spoiling a measurement. */
  @Override
  public void close() {
    if (!process.isAlive()) {
      throw new IllegalStateException("the busy process ended early");
    }
    process.destroyForcibly().onExit().join();
  }

  /** The child's side. */
  public static void main(String[] args) throws IOException {
    Thread spinner = new Thread(BusyProcess::spin);
    spinner.setDaemon(true);
    spinner.start();
    System.out.println();
    System.in.readAllBytes();
  }

  private static void spin() {
    for (long lap = 0; laps >= 0; lap++) {
      laps = lap;
    }
  }
}
