package dev.foldwatch.internal.prove.reader;

import dev.foldwatch.internal.prove.expression.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * The values that the reader has beside the JVM's own. An int, long, float or double that is known
 * is its box, a real that is not is a {@link Node}, and an object of the model is itself.
 */
final class Values {
  /** Stands for null, and fills the second slot of a long or a double. */
  static final Object NULL = new Object();

  /**
   * A value that cannot be followed. It does no harm until it is used.
   *
   * @param isHistory whether it is what earlier calls left behind, such as their count
   */
  record Unknown(String origin, boolean isHistory) {
    Unknown(String origin) {
      this(origin, false);
    }

    Obstacle used() {
      return new Obstacle("depends on " + origin);
    }
  }

  /** An object or array that the model's code made. Its contents are in the {@link Heap}. */
  static final class Instance {
    final Class<?> type;
    final int length;

    Instance(Class<?> type, int length) {
      this.type = type;
      this.length = length;
    }
  }

  /** A lambda with its body. */
  static final class Lambda {
    final Class<?> maker;
    final InvokeDynamicInsnNode site;
    final List<Object> captures;

    Lambda(Class<?> maker, InvokeDynamicInsnNode site, List<Object> captures) {
      this.maker = maker;
      this.site = site;
      this.captures = captures;
    }
  }

  private Values() {}

  static boolean isReal(Object value) {
    return value instanceof Double || value instanceof Node;
  }

  static boolean isVector(Object value) {
    return value instanceof double[]
        || (value instanceof Instance own && own.type == double[].class);
  }

  static boolean isWhole(Object value) {
    return value instanceof Integer || value instanceof Long || value instanceof Decision;
  }

  /** Whether the JVM itself could hold this value. */
  static boolean isConcrete(Object value) {
    return !(value instanceof Node
        || value instanceof Decision
        || value instanceof Unknown
        || value instanceof Instance
        || value instanceof Lambda);
  }

  /** Numbers are the same by their bits, and objects by identity. The host's equals never runs. */
  @SuppressWarnings("ReferenceEquality")
  static boolean areSame(Object a, Object b) {
    return a == b
        || ((a instanceof Double || a instanceof Integer || a instanceof Long || a instanceof Float)
            && a.equals(b));
  }

  /** A value as the reader holds it. A primitive that is narrower than an int becomes one. */
  static Object fromJava(@Nullable Object value, Class<?> declared) {
    if (value == null || !declared.isPrimitive()) {
      return value == null ? NULL : value;
    }
    return value instanceof Boolean flag
        ? (Object) (flag ? 1 : 0)
        : value instanceof Character letter
            ? (Object) (int) letter
            : value instanceof Byte || value instanceof Short
                ? (Object) ((Number) value).intValue()
                : value;
  }

  static @Nullable Object toJava(Object value, Class<?> declared) {
    if (!(value instanceof Integer whole)) {
      return areSame(value, NULL) ? null : value;
    }
    return declared == boolean.class
        ? (Object) (whole != 0)
        : declared == char.class
            ? (Object) (char) whole.intValue()
            : declared == short.class
                ? (Object) whole.shortValue()
                : declared == byte.class ? (Object) whole.byteValue() : value;
  }

  /** What a new field or element holds. */
  static Object zero(Class<?> type) {
    return type == double.class
        ? (Object) 0.0
        : type == float.class
            ? (Object) 0f
            : type == long.class ? (Object) 0L : type.isPrimitive() ? (Object) 0 : NULL;
  }

  /** An object that is about to be used. */
  static Object present(Object reference) {
    if (reference instanceof Unknown unknown) {
      throw unknown.used();
    } else if (areSame(reference, NULL)) {
      throw Obstacle.thrown("a NullPointerException");
    }
    return reference;
  }

  /** An int that must be one number. */
  static int known(Object whole) {
    if (present(whole) instanceof Integer number) {
      return number;
    }
    throw new Obstacle("has a length or an index that changes with the state");
  }
}
