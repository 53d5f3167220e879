package dev.adws.samples.heat;

import dev.adws.samples.cli.PngFiles;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.nio.file.Path;

/** Saves a picture as a PNG of 256 greys. */
final class PictureWriter {
  /** One for the pixels, and at most one more for their encoding. */
  static final int BYTES_PER_PIXEL = 2;

  private PictureWriter() {}

  static void write(Picture picture, Path file) {
    BufferedImage image =
        new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_BYTE_GRAY);
    WritableRaster pixels = image.getRaster();
    for (int y = 0; y < picture.height(); y++) {
      for (int x = 0; x < picture.width(); x++) {
        pixels.setSample(x, y, 0, Math.round(255 * picture.brightness(x, y)));
      }
    }
    PngFiles.write(image, file);
  }
}
