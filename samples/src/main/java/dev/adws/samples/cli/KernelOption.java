package dev.adws.samples.cli;

import dev.adws.samples.grid.KernelKind;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The choice of leaf kernel, for samples that have a vector one. */
public final class KernelOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--scalar",
      description = "Uses the scalar leaf kernel, not the Vector API. The result is the same.")
  private boolean scalar;

  /** Returns the kind to use, with a notice on stderr if that is not the one the user expects. */
  public KernelKind choose() {
    if (scalar) {
      return KernelKind.SCALAR;
    }
    KernelKind best = KernelKind.best();
    if (best == KernelKind.SCALAR) {
      spec.commandLine()
          .getErr()
          .println("adws: using the scalar kernel, as the module jdk.incubator.vector is absent");
    }
    return best;
  }
}
