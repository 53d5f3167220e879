package dev.adws.samples.heat;

/** The built-in picture: a hot disc on a chequerboard. */
public record TestCard(int width, int height) implements Picture {
  /** Less than a leaf's side and prime to it, so that every leaf has work of its own to do. */
  private static final int SQUARE = 37;

  @Override
  public float brightness(int x, int y) {
    double right = x - 0.4 * width;
    double down = y - 0.45 * height;
    double radius = 0.25 * Math.min(width, height);
    float disc = right * right + down * down < radius * radius ? 0.6f : 0;
    float square = (x / SQUARE + y / SQUARE) % 2 == 0 ? 0.4f : 0;
    return disc + square;
  }
}
