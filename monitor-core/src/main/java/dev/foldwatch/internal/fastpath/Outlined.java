package dev.foldwatch.internal.fastpath;

import dev.foldwatch.internal.derivative.ModelThrew;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.BooleanSupplier;

/**
 * Calls code so that the JIT cannot inline it. Otherwise each of the eight methods on the way to
 * the fast path may get its own copy of all of it. That takes the compiler seconds, and on two
 * processors those are the simulation's.
 */
final class Outlined {
  /** Not final, so that the JIT cannot see through it. */
  @SuppressWarnings("FieldCanBeFinal")
  private static MethodHandle call = find();

  private Outlined() {}

  private static MethodHandle find() {
    try {
      return MethodHandles.lookup()
          .findVirtual(BooleanSupplier.class, "getAsBoolean", MethodType.methodType(boolean.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("BooleanSupplier", e);
    }
  }

  static boolean test(BooleanSupplier code) {
    try {
      return (boolean) call.invokeExact(code);
    } catch (RuntimeException | Error thrown) {
      throw thrown;
    } catch (Throwable undeclared) {
      throw new ModelThrew(undeclared);
    }
  }
}
