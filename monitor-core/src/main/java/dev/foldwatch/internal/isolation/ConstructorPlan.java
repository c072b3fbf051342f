package dev.foldwatch.internal.isolation;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Copies lambdas and records, whose fields only a constructor can set. */
final class ConstructorPlan implements Plan {
  private final Constructor<?> constructor;
  private final Field[] fields;
  private final boolean[] inUse;

  ConstructorPlan(Class<?> type, List<Field> used, Consumer<Class<?>> opener) {
    fields =
        Arrays.stream(type.getDeclaredFields())
            .filter(field -> !Modifier.isStatic(field.getModifiers()))
            .map(field -> Plan.opened(field, opener))
            .toArray(Field[]::new);
    inUse = new boolean[fields.length];
    for (int k = 0; k < fields.length; k++) {
      inUse[k] = used.contains(fields[k]) && !fields[k].getType().isPrimitive();
    }
    try {
      constructor =
          Plan.opened(
              type.getDeclaredConstructor(
                  Arrays.stream(fields).map(Field::getType).toArray(Class<?>[]::new)),
              opener);
    } catch (NoSuchMethodException e) {
      throw new Uncopyable(
          "holds a " + type.getName() + ", which has no constructor for its fields");
    }
  }

  @Override
  public Object copy(Object original, Copier copier) throws ReflectiveOperationException {
    Copier.Mark mark = copier.mark();
    @Nullable Object[] values = new Object[fields.length];
    boolean changed = false;
    for (int k = 0; k < fields.length; k++) {
      Object value = fields[k].get(original);
      values[k] = inUse[k] ? copier.copyOf(value) : value;
      changed |= values[k] != value;
    }
    if (!changed) {
      return original;
    }
    // The parts may still be empty shells, which lets a cycle close. A record's constructor may
    // reject or copy them, and then they must be filled first.
    Object copy = tryToConstruct(values);
    if (copy == null || !holds(copy, values, true)) {
      copier.fillSince(mark);
      copy = constructor.newInstance(values);
    }
    if (!holds(copy, values, false)) {
      throw new Uncopyable(
          "holds a " + original.getClass().getName() + ", whose constructor changes its values");
    }
    return copy;
  }

  private @Nullable Object tryToConstruct(@Nullable Object[] values)
      throws ReflectiveOperationException {
    try {
      return constructor.newInstance(values);
    } catch (InvocationTargetException rejected) {
      return null;
    }
  }

  private boolean holds(Object copy, @Nullable Object[] values, boolean identically)
      throws IllegalAccessException {
    for (int k = 0; k < fields.length && !constructor.getDeclaringClass().isHidden(); k++) {
      Object held = fields[k].get(copy);
      if ((identically && inUse[k]) ? held != values[k] : !Objects.deepEquals(held, values[k])) {
        return false;
      }
    }
    return true;
  }
}
