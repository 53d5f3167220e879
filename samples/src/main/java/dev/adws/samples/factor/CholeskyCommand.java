package dev.adws.samples.factor;

import picocli.CommandLine.Command;

/** {@code adws cholesky}. */
@Command(
    name = "cholesky",
    description = "Factorises a dense symmetric matrix with dataflow tasks.")
public final class CholeskyCommand extends FactorCommand {
  @Override
  Factorisation create(int side, int tileSide) {
    return new Cholesky(side, tileSide);
  }
}
