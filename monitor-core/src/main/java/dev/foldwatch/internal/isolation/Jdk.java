package dev.foldwatch.internal.isolation;

import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;

/** What is known of the JDK's classes, whose bytecode is not read. */
final class Jdk {
  private static final Set<Class<?>> VALUES =
      Set.of(
          String.class,
          Double.class,
          Float.class,
          Long.class,
          Integer.class,
          Short.class,
          Byte.class,
          Character.class,
          Boolean.class,
          BigDecimal.class,
          BigInteger.class,
          Class.class,
          Locale.class,
          UUID.class,
          OptionalDouble.class,
          OptionalInt.class,
          OptionalLong.class,
          Pattern.class);

  /** Packages whose classes change nothing but their own objects, with the exceptions below. */
  private static final Pattern CONTAINED =
      Pattern.compile(
          "java\\.(lang|math|text|time|awt\\.geom|util|util\\.(function|stream|regex|random|concurrent\\.(atomic|locks)))\\.[\\w$]+"
              + "|java\\.util\\.concurrent\\.(Concurrent|CopyOnWrite|TimeUnit).*");

  private static final Pattern UNCONTAINED =
      Pattern.compile(
          "java\\.lang\\.(System|Runtime|Process.*|Thread.*|InheritableThreadLocal|ScopedValue|ClassLoader)|java\\.util\\.(Timer|Scanner|ServiceLoader)");

  /** Methods by which the JDK's collections and strings call back into a model's classes. */
  private static final Set<String> CALLBACKS =
      Set.of("equals", "hashCode", "compareTo", "compare", "iterator", "hasNext", "next");

  private Jdk() {}

  static boolean owns(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  static boolean isImmutable(Class<?> type) {
    return VALUES.contains(type)
        || (owns(type)
            && (Enum.class.isAssignableFrom(type) || type.getPackageName().equals("java.time")));
  }

  static boolean isContained(Class<?> type) {
    return CONTAINED.matcher(type.getName()).matches()
        && !UNCONTAINED.matcher(type.getName()).matches();
  }

  /** Whether a call touches nothing beyond its receiver and arguments. */
  static boolean isContained(Class<?> type, String method) {
    if (type == System.class) {
      return method.equals("arraycopy") || method.equals("lineSeparator");
    }
    boolean global =
        method.equals("random") || method.equals("now") || method.startsWith("parallel");
    return isContained(type) && !global;
  }

  /** Whether calls can reach any field, so that the bytecode does not show what a model uses. */
  static boolean isReflective(Class<?> type) {
    return type.getName()
        .matches(
            "java\\.lang\\.(reflect|invoke|foreign)\\..*|(sun|jdk\\.internal)\\..*|java\\.io\\.ObjectOutputStream|.*FieldUpdater");
  }

  /** Whether a call may turn an object that it is handed into text, by its {@code toString}. */
  static boolean makesText(String method, String descriptor) {
    return method.matches(
            "valueOf|append|insert|format|formatted|toString|deepToString|makeConcat.*")
        && (method.equals("toString")
            || descriptor.replace("Ljava/lang/String;", "").matches("\\([^)]*L.*"));
  }

  /** Whether the JDK may call this method of its own on an object that it is handed. */
  static boolean callsBack(Method method) {
    Class<?> owner = method.getDeclaringClass();
    return CALLBACKS.contains(method.getName())
        || owner.getPackageName().equals("java.util.function")
        || Collection.class.isAssignableFrom(owner)
        || Map.class.isAssignableFrom(owner);
  }
}
