package dev.foldwatch.internal.isolation;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.List;
import java.util.function.Consumer;

/** Makes private members accessible, as far as the module system or an agent allows. */
public final class Opener {
  /** Without an agent, only what is open already. */
  public static final Opener NONE = new Opener(type -> {});

  private final Consumer<Class<?>> openPackage;

  /** Takes what opens the package of a class to this module. */
  public Opener(Consumer<Class<?>> openPackage) {
    this.openPackage = openPackage;
  }

  /** Says whether the member is now accessible. */
  <T extends AccessibleObject & Member> boolean opens(T member) {
    if (!member.trySetAccessible()) {
      openPackage.accept(member.getDeclaringClass());
    }
    return member.trySetAccessible();
  }

  boolean opensAll(List<Field> fields) {
    return fields.stream().allMatch(this::opens);
  }
}
