package dev.adws.samples.matmul;

import dev.adws.samples.cli.Grids;
import dev.adws.samples.cli.KernelOption;
import dev.adws.samples.cli.Progress;
import dev.adws.samples.cli.SampleCommand;
import dev.adws.samples.cli.WholeNumber;
import dev.adws.samples.grid.KernelKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code adws matmul}. */
@Command(
    name = "matmul",
    description = {
      "Multiplies two dense matrices of floats.",
      "Each task runs two consecutive groups of four tasks, down to blocks of 128 x 128."
    })
public final class MatmulCommand extends SampleCommand {
  @Option(
      names = "--size",
      paramLabel = "N",
      defaultValue = "2048",
      converter = WholeNumber.Positive.class,
      description = "Rows and columns of each matrix (default: ${DEFAULT-VALUE}).")
  private int size;

  @Mixin private KernelOption kernelOption;

  @Override
  public void run() {
    long side = Product.paddedSide(size);
    String what = "a product of " + size + " x " + size + " matrices";
    Grids.requireRoom(what, verifies() ? 6 : 3, side, side, 0);
    KernelKind kind = kernelOption.choose();
    result().add("size", size).add("kernel", kind);

    long multiplications = side * side * side;
    Progress progress = new Progress("matmul", multiplications);
    Product product = newProduct(kind, progress);
    measure(progress, scheduler -> MatmulTasks.multiply(scheduler, product, 1));

    result().add("checksum", product.result().checksum());
    report(() -> product.result().hasSameCells(multiplySerially(multiplications).result()));
  }

  private Product multiplySerially(long multiplications) {
    Progress progress = new Progress("verifying", multiplications);
    Product product = newProduct(KernelKind.SCALAR, progress);
    progress.showDuring(() -> product.accumulateSerially(product.whole()));
    return product;
  }

  private Product newProduct(KernelKind kind, Progress progress) {
    MatmulKernel kernel = kind.load(MatmulKernel.class);
    return new Product(
        size,
        (a, b, c, term) -> {
          kernel.accumulate(a, b, c, term);
          progress.advance(term.multiplications());
        });
  }
}
