package dev.foldwatch.internal.isolation;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides whether the static state that a model reads can change, which no snapshot can cover. */
final class Statics {
  private final Reach reach;
  private final Bytecode bytecode;
  private final Consumer<Class<?>> opener;

  /** Objects that the host and the workers both see, with what the model calls them. */
  private final IdentityHashMap<Object, String> pinned = new IdentityHashMap<>();

  private final Set<Field> seen = new HashSet<>();

  Statics(Reach reach, Bytecode bytecode, Consumer<Class<?>> opener) {
    this.reach = reach;
    this.bytecode = bytecode;
    this.opener = opener;
  }

  static String name(Field field) {
    return field.getDeclaringClass().getName() + "." + field.getName();
  }

  void read(Field field) throws ClassNotFoundException {
    boolean isFinal = Modifier.isFinal(field.getModifiers());
    Class<?> type = field.getType();
    // Synthetic ones are the compiler's own tables, for switches and enums.
    if (!seen.add(field)
        || field.isSynthetic()
        || Jdk.owns(field.getDeclaringClass())
        || (isFinal && type.isPrimitive())) {
      return;
    }
    Class<?> owner = field.getDeclaringClass();
    if (isFinal
        && !type.isArray()
        && !Initialisation.isDone(owner, opener)
        && !reach.initialisesQuietly(owner)) {
      // Reading the field would run an initialiser that the host might never have run.
      reach.shares("may initialise " + owner.getName() + ", with side effects");
    } else if (isFinal && !type.isArray()) {
      pin(valueOf(field, null), name(field));
    } else if (!ConstantTable.isConstant(field, bytecode)) {
      reach.shares("uses the static field " + name(field) + ", which can change");
    }
  }

  /** Notes an object that is never copied, such as a singleton or an enum's constant. */
  void pin(@Nullable Object value, String name) {
    if (value != null
        && !Jdk.isImmutable(value.getClass())
        && pinned.putIfAbsent(value, name) == null) {
      reach.addLive(value.getClass());
    }
  }

  /** The pinned objects of a class. A copy of one would not be {@code ==} to the static field. */
  Set<Object> pinnedOf(Class<?> type) {
    Set<Object> objects = Collections.newSetFromMap(new IdentityHashMap<>());
    pinned.keySet().stream().filter(value -> value.getClass() == type).forEach(objects::add);
    return objects;
  }

  /** Looks into the pinned objects along the fields in use, and says whether it found more. */
  boolean inspect() {
    int before = pinned.size();
    new IdentityHashMap<>(pinned)
        .forEach(
            (value, name) -> {
              if (!isFixed(value, name)) {
                reach.shares("uses the static object " + name + ", which can change");
              }
            });
    return pinned.size() > before;
  }

  private boolean isFixed(Object value, String name) {
    Class<?> type = value.getClass();
    if (type.getName().startsWith("java.util.ImmutableCollections$")) {
      Stream<?> parts =
          value instanceof Map<?, ?> map
              ? Stream.concat(map.keySet().stream(), map.values().stream())
              : ((Collection<?>) value).stream();
      parts.forEach(part -> pin(part, name));
      return true;
    }
    if (type.isArray() || (Jdk.owns(type) && type != Object.class)) {
      return false;
    }
    for (Field field : reach.fieldsInUse(type)) {
      if (!Modifier.isFinal(field.getModifiers())) {
        return false;
      }
      pin(valueOf(field, value), name);
    }
    return true;
  }

  private @Nullable Object valueOf(Field field, @Nullable Object owner) {
    try {
      return Plan.opened(field, opener).get(owner);
    } catch (IllegalAccessException | Uncopyable closed) {
      reach.shares("uses " + name(field) + ", which cannot be read");
      return null;
    }
  }
}
