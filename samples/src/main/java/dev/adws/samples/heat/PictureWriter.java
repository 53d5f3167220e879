package dev.adws.samples.heat;

import dev.adws.samples.cli.CommandException;
import dev.adws.samples.cli.OutputFiles;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Saves a picture as a PNG of 256 greys. */
final class PictureWriter {
  /** One for the pixels, and at most one more for their encoding. */
  static final int BYTES_PER_PIXEL = 2;

  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?i)\\.(jpe?g|gif|bmp|tiff?|webp|svg|pdf)$");

  private PictureWriter() {}

  /** Throws a {@link CommandException} if {@link #write} would fail, or the name would mislead. */
  static void check(Path file) {
    if (OTHER_FORMAT.matcher(file.toString()).find()) {
      throw new CommandException("cannot write " + file + ": only PNG is written, so use .png");
    }
    OutputFiles.requireWritable(file);
  }

  static void write(Picture picture, Path file) {
    BufferedImage image =
        new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_BYTE_GRAY);
    WritableRaster pixels = image.getRaster();
    for (int y = 0; y < picture.height(); y++) {
      for (int x = 0; x < picture.width(); x++) {
        pixels.setSample(x, y, 0, Math.round(255 * picture.brightness(x, y)));
      }
    }
    try (OutputStream bytes = Files.newOutputStream(file);
        ImageOutputStream output = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", output);
    } catch (IOException e) {
      throw new CommandException("cannot write " + file, e);
    }
  }
}
