package io.nrbac.internal.decision;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.Supplier;

/**
 * Runs a check's slow path where the JIT cannot inline it. Under steady changes that path counts as
 * hot, and inlined it takes the registers of the fast one, which then needs a third longer.
 */
final class OutOfLine {
  // Not final: the JIT sees through a handle only if it is a constant.
  @SuppressWarnings({"FieldCanBeFinal", "NonFinalStaticField"})
  private static MethodHandle get = find();

  private OutOfLine() {}

  static Rights call(Supplier<Rights> slowPath) {
    try {
      return (Rights) (Object) get.invokeExact(slowPath);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable undeclared) {
      throw new IllegalStateException(undeclared);
    }
  }

  private static MethodHandle find() {
    try {
      return MethodHandles.lookup()
          .findVirtual(Supplier.class, "get", MethodType.methodType(Object.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Supplier has no get.", e);
    }
  }
}
