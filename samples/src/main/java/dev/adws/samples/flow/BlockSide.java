package dev.adws.samples.flow;

import dev.adws.samples.cli.WholeNumber;

/** The side of a square block of doubles: large enough to be worth a task, and fit for a buffer. */
public final class BlockSide extends WholeNumber {
  BlockSide() {
    super(8, 4096);
  }
}
