package dev.foldwatch.internal.isolation;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The supertypes of a class. */
public final class Lineage {
  private Lineage() {}

  /** A class, then its superclasses, then all its interfaces. */
  public static List<Class<?>> of(Class<?> type) {
    List<Class<?>> lineage = new ArrayList<>();
    for (Class<?> next = type; next != null; next = next.getSuperclass()) {
      lineage.add(next);
    }
    for (int k = 0; k < lineage.size(); k++) {
      Arrays.stream(lineage.get(k).getInterfaces())
          .filter(face -> !lineage.contains(face))
          .forEach(lineage::add);
    }
    return lineage;
  }

  /** The fields that a class declares or inherits, its own first. */
  public static List<Field> fields(Class<?> type) {
    return of(type).stream().flatMap(owner -> Arrays.stream(owner.getDeclaredFields())).toList();
  }

  /** The field that a name stands for in a class. */
  public static Optional<Field> field(Class<?> type, String name) {
    return fields(type).stream().filter(field -> field.getName().equals(name)).findFirst();
  }

  /** Whether a class is, extends or implements the one with this name. */
  public static boolean includes(Class<?> type, String name) {
    return of(type).stream().anyMatch(each -> each.getName().equals(name));
  }
}
