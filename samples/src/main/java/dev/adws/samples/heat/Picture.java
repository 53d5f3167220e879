package dev.adws.samples.heat;

/** A rectangle of greys, which stand for temperatures. */
public interface Picture {
  /** Returns the number of columns. */
  int width();

  /** Returns the number of rows. */
  int height();

  /** Returns a value from 0, which is black and cold, to 1, which is white and hot. */
  float brightness(int x, int y);
}
