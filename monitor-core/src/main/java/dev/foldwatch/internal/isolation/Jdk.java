package dev.foldwatch.internal.isolation;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.Buffer;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;

/** What is known of the JDK's classes, whose bytecode is not read. */
public final class Jdk {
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
          MathContext.class,
          Class.class,
          Locale.class,
          UUID.class,
          OptionalDouble.class,
          OptionalInt.class,
          OptionalLong.class,
          Pattern.class);

  /** Packages whose classes touch nothing but the objects that they are given, except as below. */
  private static final Pattern CONTAINED =
      Pattern.compile(
          "java\\.(lang|math|text|time|awt\\.geom|util|util\\.(function|stream|regex|random|concurrent\\.(atomic|locks)))\\.[\\w$/]+"
              + "|java\\.util\\.concurrent\\.(Concurrent|CopyOnWrite|TimeUnit).*|java\\.io\\.Serializable"
              + "|jdk\\.internal\\.(util\\.)?random\\..*");

  private static final Pattern UNCONTAINED =
      Pattern.compile(
          "java\\.lang\\.(System|Runtime|Process.*|Thread.*|VirtualThread|InheritableThreadLocal|ScopedValue|ClassLoader|ClassValue|Module.*|StackWalker|IO)"
              + "|java\\.time\\.(Clock|InstantSource).*"
              + "|java\\.util\\.(Timer|Scanner|ServiceLoader|.*ResourceBundle|Formatter)|.*\\.LockSupport|.*FieldUpdater.*");

  /** Methods of contained classes that use clocks, global settings, streams or other threads. */
  private static final Pattern GLOBAL_METHODS =
      Pattern.compile(
          "random.*|now|parallel.*|setDefault|shuffle|printStackTrace|wait|notify.*|await.*|signal.*|sleep|get(Integer|Long|Boolean|Resource.*)");

  private static final Pattern REFLECTIVE =
      Pattern.compile(
          "java\\.lang\\.(reflect|invoke|foreign)\\..*|(sun|jdk\\.internal(?!.*\\.random\\.)|java\\.beans|javax\\.script)\\..*|java\\.io\\.Object(In|Out)put.*|.*FieldUpdater"
              + "|java\\.util\\.ServiceLoader");

  /** Methods that change neither their receiver nor their arguments. */
  private static final Pattern READING =
      Pattern.compile(
          "get|getOrDefault|get(Class|Key|Value|First|Last|As\\w+)|size|length|is[A-Z]\\w*|contains\\w*|indexOf|charAt|equals\\w*|hashCode|compare\\w*|toString"
              + "|clone|copyOf\\w*|binarySearch|requireNonNull|valueOf|format|of|name|ordinal|\\w+Value|(floor|ceiling|lower|higher|first|last)(Key|Entry)?"
              + "|keySet|values|entrySet|iterator|hasNext|next|stream|forEach|map\\w*|filter|sum|orElse\\w*|apply\\w*|test");

  /** The libraries whose FastMath is the JDK's Math by other means, for plain numbers. */
  private static final Set<String> FAST_MATH =
      Set.of(
          "org.hipparchus.util.FastMath",
          "org.apache.commons.math3.util.FastMath",
          "org.apache.commons.math.util.FastMath");

  private Jdk() {}

  public static boolean owns(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  static boolean isImmutable(Class<?> type) {
    return VALUES.contains(type)
        || (owns(type)
            && (Enum.class.isAssignableFrom(type)
                || (type.getPackageName().equals("java.time")
                    && !type.isArray()
                    && !InstantSource.class.isAssignableFrom(type))));
  }

  static boolean isContained(Class<?> type) {
    return type.isArray()
        || (CONTAINED.matcher(type.getName()).matches()
            && !UNCONTAINED.matcher(type.getName()).matches());
  }

  /** Whether an object is the JDK's, and stands for something outside, like a stream. */
  static boolean isExternalObject(Object object) {
    return owns(object.getClass()) && !isContained(object.getClass());
  }

  /** Whether an object of the JDK's may lead to the host's objects, and does not show which. */
  static boolean hidesReferences(Object object) {
    return object instanceof MethodHandle
        || (object instanceof Buffer buffer && !buffer.isDirect() && !buffer.hasArray())
        || object.getClass().getPackageName().equals("java.beans");
  }

  /** Whether a call touches nothing beyond its receiver and arguments. */
  static boolean isContained(Class<?> type, String method) {
    if (type == System.class) {
      return method.equals("arraycopy") || method.equals("lineSeparator");
    }
    return isContained(type)
        && !GLOBAL_METHODS.matcher(method).matches()
        && !isReflective(type, method);
  }

  /**
   * Whether a call can reach any code or field, so that the bytecode does not show what is used.
   */
  static boolean isReflective(Class<?> type, String method) {
    return REFLECTIVE.matcher(type.getName()).matches()
        || (type == Class.class && (method.equals("forName") || method.equals("newInstance")));
  }

  static boolean endsTheJvm(Class<?> type, String method) {
    return (type == System.class || type == Runtime.class)
        && (method.equals("exit") || method.equals("halt"));
  }

  static boolean onlyReads(String method) {
    return READING.matcher(method).matches();
  }

  public static boolean isPlainFastMath(Class<?> type, String method, String descriptor) {
    return FAST_MATH.contains(type.getName())
        && !method.equals("random")
        && Arrays.stream(Type.getArgumentTypes(descriptor))
            .allMatch(argument -> argument.getSort() < Type.ARRAY);
  }

  /** Whether a call may turn an object that it is handed into text, by its {@code toString}. */
  static boolean makesText(String method, String descriptor) {
    return switch (method) {
      case "toString", "deepToString" -> true;
      case "valueOf",
          "append",
          "insert",
          "format",
          "formatted",
          "printf",
          "print",
          "println",
          "makeConcat",
          "makeConcatWithConstants" ->
          descriptor
              .substring(0, descriptor.indexOf(')'))
              .replace("Ljava/lang/String;", "")
              .contains("L");
      default -> false;
    };
  }

  /**
   * Whether contained code may call this method of its own on an object that it is handed. It calls
   * {@code toString} and {@code run} only where a call's signature shows that.
   */
  static boolean callsBack(Method method) {
    Class<?> owner = method.getDeclaringClass();
    if (owner == Object.class) {
      return method.getName().equals("equals") || method.getName().equals("hashCode");
    }
    return !Modifier.isStatic(method.getModifiers())
        && !Modifier.isPrivate(method.getModifiers())
        && !method.getName().equals("toString")
        && owner != Runnable.class
        && owner != AutoCloseable.class
        && !Throwable.class.isAssignableFrom(owner);
  }
}
