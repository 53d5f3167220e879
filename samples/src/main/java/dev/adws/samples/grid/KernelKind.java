package dev.adws.samples.grid;

import java.util.Locale;

/**
 * The two forms of a leaf kernel, which give the same bits.
 *
 * <p>An interface {@code XKernel} has {@code ScalarXKernel} and {@code VectorXKernel} beside it.
 * They are loaded by name, so that all other code compiles and runs without the vector module.
 */
public enum KernelKind {
  /** Plain loops. */
  SCALAR("Scalar"),
  /** The incubating Vector API. */
  VECTOR("Vector");

  private final String prefix;

  KernelKind(String prefix) {
    this.prefix = prefix;
  }

  /** Returns {@link #VECTOR} if the JVM was started with its module. */
  public static KernelKind best() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() ? VECTOR : SCALAR;
  }

  /** Returns this form of a kernel. */
  public <K> K load(Class<K> kernel) {
    String name = kernel.getPackageName() + "." + prefix + kernel.getSimpleName();
    try {
      return Class.forName(name).asSubclass(kernel).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot load " + name, e);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
