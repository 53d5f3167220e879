package dev.adws.bench.peers;

import dev.adws.samples.grid.Grid;
import dev.adws.samples.heat.Plate;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;

/** heat2d in C with OpenMP, as a child process. Its grids are laid out as the plate's are. */
public final class OpenMpHeat implements AutoCloseable {
  private static final int LOAD = -1;
  private static final int DUMP = -2;

  private final Plate plate;
  private final Process process;

  /** Builds the program with gcc and starts it, for a square plate of at least one line. */
  public OpenMpHeat(Plate plate, int threads) {
    this.plate = plate;
    Grid from = plate.sweep(0).from();
    int shift = Math.floorMod(plate.sweep(0).to().index(0, 0) - from.index(0, 0), Grid.PAGE);
    try {
      Path program = Files.createTempFile("adws-heat", "");
      program.toFile().deleteOnExit();
      compile(program);
      ProcessBuilder builder =
          new ProcessBuilder(
              program.toString(),
              "" + plate.width(),
              "" + threads,
              "" + from.stride(),
              "" + shift / Grid.LINE * Grid.LINE);
      builder.environment().put("OMP_PROC_BIND", "true");
      this.process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot build or start the C version", e);
    }
    load();
  }

  /** Returns whether gcc is on the path. */
  public static boolean isAvailable() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .anyMatch(directory -> new File(directory, "gcc").canExecute());
  }

  private static void compile(Path program) throws IOException {
    Process gcc =
        new ProcessBuilder(
                "gcc", "-O3", "-march=native", "-fopenmp", "-o", program.toString(), "-x", "c", "-")
            .redirectErrorStream(true)
            .start();
    try (InputStream source = OpenMpHeat.class.getResourceAsStream("heat.c");
        OutputStream input = gcc.getOutputStream()) {
      source.transferTo(input);
    }
    String messages = new String(gcc.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (gcc.onExit().join().exitValue() != 0) {
      throw new IOException("gcc failed: " + messages);
    }
  }

  /** Gives the child the plate's temperatures. */
  public void load() {
    ByteBuffer message = request(LOAD, cellBytes());
    forEachRow(
        start ->
            message.asFloatBuffer().put(plate.temperatures().cells(), start, plate.width() + 2),
        message);
    exchange(message, 0);
  }

  /** Runs steps in the child, and waits for them. */
  public void diffuse(int steps) {
    exchange(request(steps, 0), 1);
  }

  /** Gives the plate the child's temperatures. */
  public void store() {
    ByteBuffer reply = exchange(request(DUMP, 0), cellBytes());
    forEachRow(
        start -> reply.asFloatBuffer().get(plate.temperatures().cells(), start, plate.width() + 2),
        reply);
  }

  private void forEachRow(IntConsumer copyFromIndex, ByteBuffer message) {
    for (int y = -1; y <= plate.height(); y++) {
      copyFromIndex.accept(plate.temperatures().index(-1, y));
      message.position(message.position() + (plate.width() + 2) * Float.BYTES);
    }
  }

  private int cellBytes() {
    return Math.toIntExact((plate.width() + 2L) * (plate.height() + 2) * Float.BYTES);
  }

  private static ByteBuffer request(int code, int moreBytes) {
    return ByteBuffer.allocate(Integer.BYTES + moreBytes)
        .order(ByteOrder.nativeOrder())
        .putInt(code);
  }

  private ByteBuffer exchange(ByteBuffer request, int replyBytes) {
    try {
      process.getOutputStream().write(request.array(), request.arrayOffset(), request.capacity());
      process.getOutputStream().flush();
      byte[] reply = new byte[replyBytes];
      new DataInputStream(process.getInputStream()).readFully(reply);
      return ByteBuffer.wrap(reply).order(ByteOrder.nativeOrder());
    } catch (IOException e) {
      throw new UncheckedIOException("the C version has ended", e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
