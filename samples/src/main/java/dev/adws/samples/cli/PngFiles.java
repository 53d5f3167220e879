package dev.adws.samples.cli;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Saves images. */
public final class PngFiles {
  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?i)\\.(jpe?g|gif|bmp|tiff?|webp|svg|pdf)$");

  private PngFiles() {}

  /** Throws a {@link CommandException} if {@link #write} would fail, or the name would mislead. */
  public static void check(Path file) {
    if (OTHER_FORMAT.matcher(file.toString()).find()) {
      throw new CommandException("cannot write " + file + ": only PNG is written, so use .png");
    }
    OutputFiles.requireWritable(file);
  }

  /** Writes a PNG, or throws a {@link CommandException}. */
  public static void write(BufferedImage image, Path file) {
    try (OutputStream bytes = Files.newOutputStream(file);
        ImageOutputStream output = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", output);
    } catch (IOException e) {
      throw new CommandException("cannot write " + file, e);
    }
  }
}
