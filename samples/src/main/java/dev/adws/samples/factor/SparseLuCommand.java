package dev.adws.samples.factor;

import picocli.CommandLine.Command;

/** {@code adws sparselu}. */
@Command(name = "sparselu", description = "Factorises a block-sparse matrix with dataflow tasks.")
public final class SparseLuCommand extends FactorCommand {
  @Override
  Factorisation create(int side, int tileSide) {
    return new SparseLu(side, tileSide);
  }
}
