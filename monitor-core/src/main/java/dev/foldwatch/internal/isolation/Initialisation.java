package dev.foldwatch.internal.isolation;

import java.lang.reflect.Method;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Tells whether a class's static initialiser has run, which only the JDK's internals know. */
final class Initialisation {
  private Initialisation() {}

  /** False if it has not, or if this JDK will not say. */
  static boolean isDone(Class<?> type, Consumer<Class<?>> opener) {
    return Stream.of("jdk.internal.misc.Unsafe", "sun.misc.Unsafe")
        .anyMatch(name -> says(name, type, opener));
  }

  private static boolean says(String name, Class<?> type, Consumer<Class<?>> opener) {
    try {
      Class<?> unsafe = Class.forName(name);
      Method pending = unsafe.getMethod("shouldBeInitialized", Class.class);
      return !(Boolean)
          pending.invoke(Plan.opened(unsafe.getDeclaredField("theUnsafe"), opener).get(null), type);
    } catch (ReflectiveOperationException | Uncopyable unavailable) {
      return false;
    }
  }
}
