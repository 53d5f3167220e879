package dev.adws.samples.cli;

import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.LongAdder;

/**
 * A line on the terminal that shows how far a long job has come, and is erased at its end.
 *
 * <p>A JVM cannot tell whether stderr is a terminal, so the launcher names the device in a system
 * property. Without it nothing is shown. A timer does the drawing: the job only counts.
 */
public final class Progress {
  /** The total of a job whose size is not known. Only the time is shown. */
  public static final long UNKNOWN = 0;

  private static final String TERMINAL_PROPERTY = "dev.adws.samples.terminal";
  private static final String ERASE_LINE = "\r\033[K";
  private static final long REDRAW_MILLIS = 1000;

  private final String label;
  private final long total;
  private final LongAdder done = new LongAdder();

  /** Prepares for a job of {@code total} units. */
  public Progress(String label, long total) {
    this.label = label;
    this.total = total;
  }

  /** Counts finished units. Any thread may call this. */
  public void advance(long units) {
    done.add(units);
  }

  /** Runs the job on the calling thread, and shows the line once it has taken a second. */
  public void showDuring(Runnable job) {
    openTerminal().ifPresentOrElse(terminal -> showOn(terminal, job), job);
  }

  String line(Duration elapsed) {
    String share = total == UNKNOWN ? "" : (int) (100.0 * done.sum() / total) + "%, ";
    return label + ": " + share + elapsed.toSeconds() + " s";
  }

  private void showOn(PrintStream terminal, Runnable job) {
    long start = System.nanoTime();
    TimerTask redraw =
        new TimerTask() {
          @Override
          public void run() {
            terminal.print(ERASE_LINE + line(Duration.ofNanos(System.nanoTime() - start)));
          }
        };
    Timer timer = new Timer("progress", true);
    timer.schedule(redraw, REDRAW_MILLIS, REDRAW_MILLIS);
    try {
      job.run();
    } finally {
      timer.cancel();
      // A redraw that is under way either precedes the erasure or finds the stream closed.
      synchronized (terminal) {
        terminal.print(ERASE_LINE);
        terminal.close();
      }
    }
  }

  private static Optional<PrintStream> openTerminal() {
    String device = System.getProperty(TERMINAL_PROPERTY);
    if (device == null) {
      return Optional.empty();
    }
    try {
      FileOutputStream stream = new FileOutputStream(device, true);
      return Optional.of(new PrintStream(stream, true, StandardCharsets.UTF_8));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }
}
