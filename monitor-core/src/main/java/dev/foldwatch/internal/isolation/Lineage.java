package dev.foldwatch.internal.isolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

  /** Whether a class is, extends or implements the one with this name. */
  public static boolean includes(Class<?> type, String name) {
    return of(type).stream().anyMatch(each -> each.getName().equals(name));
  }
}
