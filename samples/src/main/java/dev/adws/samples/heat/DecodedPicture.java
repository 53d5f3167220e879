package dev.adws.samples.heat;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;

/** The brightness of an image of any kind, as it looks on a white page. */
record DecodedPicture(BufferedImage image) implements Picture {
  @Override
  public int width() {
    return image.getWidth();
  }

  @Override
  public int height() {
    return image.getHeight();
  }

  @Override
  public float brightness(int x, int y) {
    ColorModel model = image.getColorModel();
    if (model.getColorSpace().getType() == ColorSpace.TYPE_GRAY) {
      // getRGB would take these greys for linear ones, and lighten them.
      Object pixel = image.getRaster().getDataElements(x, y, null);
      float[] samples = model.getNormalizedComponents(pixel, null, 0);
      return onWhite(samples[0], model.hasAlpha() ? samples[1] : 1);
    }
    int argb = image.getRGB(x, y);
    int luma = 299 * ((argb >> 16) & 255) + 587 * ((argb >> 8) & 255) + 114 * (argb & 255);
    return onWhite(luma / 255_000f, (argb >>> 24) / 255f);
  }

  private static float onWhite(float grey, float alpha) {
    return grey * alpha + (1 - alpha);
  }
}
