package dev.foldwatch.internal.isolation;

import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** Whether a class's static initialiser has run, which only the JDK's internals know. */
public enum Initialisation {
  DONE,
  PENDING,
  UNKNOWN;

  public static Initialisation of(Class<?> type, Opener opener) {
    Initialisation answer = ask("jdk.internal.misc.Unsafe", type, opener);
    return answer == UNKNOWN ? ask("sun.misc.Unsafe", type, opener) : answer;
  }

  private static Initialisation ask(String name, Class<?> type, Opener opener) {
    try {
      Class<?> unsafe = Class.forName(name);
      Method pending = unsafe.getMethod("shouldBeInitialized", Class.class);
      Field instance = unsafe.getDeclaredField("theUnsafe");
      return !opener.opens(instance)
          ? UNKNOWN
          : (Boolean) pending.invoke(instance.get(null), type) ? PENDING : DONE;
    } catch (ReflectiveOperationException unavailable) {
      return UNKNOWN;
    }
  }
}
