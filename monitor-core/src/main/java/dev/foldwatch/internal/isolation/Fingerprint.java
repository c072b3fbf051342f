package dev.foldwatch.internal.isolation;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The state of some objects at one time, to tell cheaply whether any of it has changed since. */
final class Fingerprint {
  /** That of no objects. */
  static final Fingerprint NONE = new Fingerprint(new Part[0]);

  private static final MethodType READS_REFERENCE =
      MethodType.methodType(Object.class, Object.class);
  private static final MethodType READS_DOUBLE = MethodType.methodType(double.class, Object.class);
  private static final MethodType READS_LONG = MethodType.methodType(long.class, Object.class);

  /**
   * Containers whose whole state is their elements, in the order of an iteration that changes
   * nothing.
   */
  private static final Set<Class<?>> PLAIN_CONTAINERS =
      Set.of(ArrayList.class, HashMap.class, LinkedHashMap.class, TreeMap.class, EnumMap.class);

  /** For each class, a getter of each field. A host can assign even a final one, by reflection. */
  private static final ClassValue<List<MethodHandle>> GETTERS =
      new ClassValue<>() {
        @Override
        protected List<MethodHandle> computeValue(Class<?> type) {
          return Layout.fields(type).stream()
              .filter(field -> !type.isHidden() && !type.isRecord())
              .map(Fingerprint::getter)
              .toList();
        }
      };

  private final Part[] parts;

  /** One field, array or container with its value of that time. */
  private interface Part {
    boolean holds() throws Throwable;
  }

  private Fingerprint(Part[] parts) {
    this.parts = parts;
  }

  /**
   * Records objects that the copier has opened; null if one has state that cannot be read cheaply.
   */
  static @Nullable Fingerprint of(List<Object> objects) {
    List<Part> parts = new ArrayList<>();
    try {
      for (Object object : objects) {
        Class<?> type = object.getClass();
        if (type.isArray()) {
          parts.add(ofArray(object));
        } else if (PLAIN_CONTAINERS.contains(type)) {
          parts.add(object instanceof Map<?, ?> map ? ofMap(map) : ofList((List<?>) object));
        } else if (isPlain(type)) {
          for (MethodHandle getter : GETTERS.get(type)) {
            parts.add(ofField(getter, object));
          }
        } else if (!Layout.isUnmodifiable(type)) {
          return null;
        }
      }
    } catch (Throwable unreadable) {
      return null;
    }
    return new Fingerprint(parts.toArray(Part[]::new));
  }

  /** Whether all of a class's state is in fields of the host's own. */
  private static boolean isPlain(Class<?> type) {
    Class<?> base = type;
    while (!Jdk.owns(base)) {
      base = base.getSuperclass();
    }
    return type == Object.class
        || (!Jdk.owns(type) && (base == Object.class || base == Record.class));
  }

  /** Whether nothing has changed. */
  boolean holds() {
    try {
      for (Part part : parts) {
        if (!part.holds()) {
          return false;
        }
      }
      return true;
    } catch (Throwable changedMeanwhile) {
      return false;
    }
  }

  private static MethodHandle getter(Field field) {
    Class<?> type = field.getType();
    MethodType shape =
        !type.isPrimitive()
            ? READS_REFERENCE
            : type == double.class || type == float.class ? READS_DOUBLE : READS_LONG;
    try {
      field.setAccessible(true);
      return MethodHandles.explicitCastArguments(
          MethodHandles.lookup().unreflectGetter(field), shape);
    } catch (IllegalAccessException closed) {
      throw new LinkageError(field.getName(), closed);
    }
  }

  private static Part ofField(MethodHandle getter, Object holder) throws Throwable {
    if (getter.type().equals(READS_DOUBLE)) {
      long bits = Double.doubleToRawLongBits((double) getter.invokeExact(holder));
      return () -> Double.doubleToRawLongBits((double) getter.invokeExact(holder)) == bits;
    } else if (getter.type().equals(READS_LONG)) {
      long value = (long) getter.invokeExact(holder);
      return () -> (long) getter.invokeExact(holder) == value;
    }
    Object value = (Object) getter.invokeExact(holder);
    return () -> (Object) getter.invokeExact(holder) == value;
  }

  private static Part ofArray(Object array) {
    if (array instanceof Object[] references) {
      return ofList(Arrays.asList(references));
    } else if (array instanceof double[] numbers) {
      double[] then = numbers.clone();
      return () -> Arrays.equals(numbers, then);
    }
    int length = Array.getLength(array);
    Object then = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, 0, then, 0, length);
    return () -> Objects.deepEquals(array, then);
  }

  private static Part ofList(List<?> list) {
    Object[] then = list.toArray();
    return () -> {
      boolean same = list.size() == then.length;
      for (int k = 0; same && k < then.length; k++) {
        same = list.get(k) == then[k];
      }
      return same;
    };
  }

  private static Part ofMap(Map<?, ?> map) {
    Object[] keys = map.keySet().toArray();
    Object[] values = map.values().toArray();
    return () -> {
      int k = 0;
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        if (k == keys.length || entry.getKey() != keys[k] || entry.getValue() != values[k]) {
          return false;
        }
        k++;
      }
      return k == keys.length;
    };
  }
}
