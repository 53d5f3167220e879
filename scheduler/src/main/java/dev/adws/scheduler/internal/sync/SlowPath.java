package dev.adws.scheduler.internal.sync;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.Supplier;

/**
 * Keeps a slow path out of the compiled code of a fast one. The JIT compiler inlines any call that
 * has run a hundred times, so it would copy the whole engine into each level of a user's recursion.
 * That takes it seconds, and leaves code too large to optimise well. It cannot see through a method
 * handle that is not a constant.
 */
public final class SlowPath {
  /** More than the JDK's threshold for generating code for a handle. */
  private static final int WARM_UP_CALLS = 130;

  @SuppressWarnings("FieldCanBeFinal") // A final field would be a constant.
  private static MethodHandle get = findGet();

  static {
    // Generating that code takes a lot of stack, which a later caller may not have.
    for (int i = 0; i < WARM_UP_CALLS; i++) {
      call(Object::new);
    }
  }

  private SlowPath() {}

  private static MethodHandle findGet() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Supplier.class, "get", MethodType.methodType(Object.class));
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("Supplier.get is missing", impossible);
    }
  }

  /** Returns what {@code code} returns, or throws what it throws. */
  @SuppressWarnings("unchecked")
  public static <T> T call(Supplier<T> code) {
    try {
      return (T) (Object) get.invokeExact(code);
    } catch (Throwable failure) {
      throw Failures.<RuntimeException>rethrow(failure);
    }
  }
}
