package dev.foldwatch.internal.isolation;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Copies lambdas and records, whose fields only a constructor can set. */
final class ConstructorPlan implements Plan {
  private final Constructor<?> constructor;
  private final Field[] fields;
  private final boolean[] inUse;

  private ConstructorPlan(Constructor<?> constructor, List<Field> all, Predicate<Field> followed) {
    this.constructor = constructor;
    fields = all.toArray(Field[]::new);
    inUse = new boolean[fields.length];
    for (int k = 0; k < fields.length; k++) {
      inUse[k] = followed.test(fields[k]) && !fields[k].getType().isPrimitive();
    }
  }

  /** A record whose constructor has side effects is not copied. */
  static Plan of(
      Class<?> type,
      List<Field> fields,
      Predicate<Field> followed,
      Effects effects,
      Opener opener) {
    try {
      Constructor<?> constructor =
          type.getDeclaredConstructor(fields.stream().map(Field::getType).toArray(Class<?>[]::new));
      boolean harmless = type.isHidden() || Jdk.owns(type) || effects.isQuiet(constructor);
      return harmless && opener.opens(constructor)
          ? new ConstructorPlan(constructor, fields, followed)
          : KEEP;
    } catch (NoSuchMethodException e) {
      return KEEP;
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
      copy = tryToConstruct(values);
    }
    if (copy == null || !holds(copy, values, false)) {
      return copier.keep(original);
    }
    for (int k = 0; k < fields.length; k++) {
      Object part = fields[k].get(original);
      if (inUse[k] && fields[k].get(copy) != values[k]) {
        // The constructor made a part of its own, which other references do not lead to.
        copier.keepUnless(original, () -> !isAliased(part, copier));
      }
    }
    return copy;
  }

  private static boolean isAliased(@Nullable Object part, Copier copier) {
    return part != null
        && ((copier.isAliased(part) && !Layout.isUnmodifiable(part.getClass()))
            || (part instanceof Object[] rows
                && part.getClass().getComponentType().isArray()
                && Arrays.stream(rows).anyMatch(row -> isAliased(row, copier))));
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
