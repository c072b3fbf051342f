package dev.foldwatch.internal.isolation;

import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.nio.Buffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The references that a model can follow from the objects of one class. */
final class Layout {
  /** Containers that never change, though their elements may. */
  private static final Pattern UNMODIFIABLE =
      Pattern.compile(
          "java\\.util\\.(ImmutableCollections\\$.*|Collections\\$(Empty|Singleton).*|Optional)");

  private final Field[] references;
  private final boolean constant;

  /** Whether it has references in closed or unlisted fields, which only its methods give. */
  private final boolean opaque;

  private Layout(List<Field> references, boolean constant, boolean opaque) {
    this.references = references.toArray(Field[]::new);
    this.constant = constant;
    this.opaque = opaque;
  }

  /** Takes the fields that the model's code reads. */
  static Layout of(Class<?> type, Set<Field> reads, Opener opener) {
    if (type.isArray() || Jdk.isImmutable(type)) {
      return new Layout(List.of(), !type.isArray(), type.isArray());
    }
    if (Jdk.owns(type) && JdkPlans.isStandalone(type)) {
      return new Layout(List.of(), isUnmodifiable(type), true);
    }
    List<Field> used = fields(type).stream().filter(field -> isUsed(field, reads)).toList();
    List<Field> references = used.stream().filter(field -> !field.getType().isPrimitive()).toList();
    List<Field> open = references.stream().filter(opener::opens).toList();
    boolean opaque = open.size() < references.size() || isExternal(type);
    return new Layout(
        open,
        !opaque && used.stream().allMatch(field -> Modifier.isFinal(field.getModifiers())),
        opaque);
  }

  static boolean isUnmodifiable(Class<?> type) {
    return UNMODIFIABLE.matcher(type.getName()).matches();
  }

  /** The instance fields of a class, less those of an enum's base class and of external ones. */
  static List<Field> fields(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> owner = type;
        owner != null && owner != Enum.class && (!Jdk.owns(owner) || Jdk.isContained(owner));
        owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          fields.add(field);
        }
      }
    }
    return fields;
  }

  /** No bytecode shows what a lambda or the JDK does with its fields. */
  static boolean isUsed(Field field, Set<Field> reads) {
    return reads.contains(field)
        || field.getDeclaringClass().isHidden()
        || Jdk.owns(field.getDeclaringClass());
  }

  /**
   * Whether a class is or extends one that stands for something outside, like a stream or thread.
   */
  static boolean isExternal(Class<?> type) {
    Class<?> base = type;
    while (!Jdk.owns(base)) {
      base = base.getSuperclass();
    }
    return !Jdk.isContained(base);
  }

  /** Whether none of the fields that are read can be assigned. */
  boolean isConstant() {
    return constant;
  }

  /** The number of references that {@link #addReferences} would add, roughly. */
  int width(Object object) {
    if (!opaque) {
      return references.length;
    }
    return object instanceof Object[] array
        ? array.length
        : !Jdk.owns(object.getClass())
            ? references.length
            : object instanceof Collection<?> all
                ? all.size()
                : object instanceof Map<?, ?> map ? map.size() : 1;
  }

  void addReferences(Object object, List<@Nullable Object> found) throws IllegalAccessException {
    for (Field field : references) {
      found.add(field.get(object));
    }
    if (opaque) {
      addContents(object, found);
    }
  }

  private static void addContents(Object object, List<@Nullable Object> found) {
    if (object instanceof Object[] array) {
      Collections.addAll(found, array);
    } else if (object instanceof Map<?, ?> map) {
      found.addAll(map.keySet());
      found.addAll(map.values());
      found.add(map instanceof SortedMap<?, ?> sorted ? sorted.comparator() : null);
    } else if (object instanceof Collection<?> all) {
      found.addAll(all);
      found.add(all instanceof SortedSet<?> sorted ? sorted.comparator() : null);
    } else if (object instanceof Optional<?> optional) {
      found.add(optional.orElse(null));
    } else if (object instanceof AtomicReference<?> reference) {
      found.add(reference.get());
    } else if (object instanceof AtomicReferenceArray<?> array) {
      IntStream.range(0, array.length()).forEach(k -> found.add(array.get(k)));
    } else if (object instanceof Reference<?> reference) {
      found.add(reference.get());
    } else if (object instanceof ThreadLocal<?> local) {
      found.add(local.get());
    } else if (object instanceof Buffer buffer && buffer.hasArray()) {
      found.add(buffer.array());
    } else if (object instanceof CompletableFuture<?> future) {
      found.add(future.isCompletedExceptionally() ? null : future.getNow(null));
    } else if (Proxy.isProxyClass(object.getClass())) {
      found.add(Proxy.getInvocationHandler(object));
    }
  }
}
