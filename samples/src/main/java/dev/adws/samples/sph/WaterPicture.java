package dev.adws.samples.sph;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;

/** Draws the water. Fast particles are pale. */
final class WaterPicture {
  private static final int PIXELS = 800;
  private static final double FOAM_SPEED = 7;

  private WaterPicture() {}

  static BufferedImage of(DamBreak water) {
    BufferedImage image = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, PIXELS, PIXELS);
    pen.translate(0, PIXELS);
    pen.scale(PIXELS / DamBreak.TANK, -PIXELS / DamBreak.TANK);
    double radius = 0.7 * water.spacing();
    for (int i = 0; i < water.size(); i++) {
      float foam = (float) Math.min(1, water.speed(i) / FOAM_SPEED);
      pen.setColor(new Color(0.05f + 0.55f * foam, 0.25f + 0.6f * foam, 0.65f + 0.35f * foam));
      pen.fill(
          new Ellipse2D.Double(water.x(i) - radius, water.y(i) - radius, 2 * radius, 2 * radius));
    }
    pen.dispose();
    return image;
  }
}
