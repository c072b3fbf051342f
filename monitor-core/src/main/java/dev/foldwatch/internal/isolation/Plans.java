package dev.foldwatch.internal.isolation;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objenesis.ObjenesisStd;
import org.objenesis.instantiator.ObjectInstantiator;

/** Chooses the plan for a class. */
final class Plans {
  private Plans() {}

  /**
   * Chooses by what is known of the model's code.
   *
   * @param full whether to copy every reference, and not only those that the code reads
   */
  static Plan of(Class<?> type, Effects effects, boolean full, Opener opener) {
    // An enum's constants count as static state.
    if (Jdk.isImmutable(type) || Enum.class.isAssignableFrom(type)) {
      return Plan.SHARE;
    }
    Plan known =
        type.isArray()
            ? forArray(type)
            : Proxy.isProxyClass(type)
                ? Plans::copyProxy
                : Jdk.owns(type) ? JdkPlans.of(type) : null;
    if (known != null) {
      return known;
    }
    // A model that extends a thread or a window is copied without that part, if it never uses it.
    if ((Layout.isExternal(type) && (Jdk.owns(type) || effects.mayUseBaseOf(type)))
        || hasFinalizer(type)) {
      return Plan.KEEP;
    }
    List<Field> fields = Layout.fields(type);
    if (!effects.locks()
        && !Layout.isExternal(type)
        && fields.stream()
            .allMatch(field -> Modifier.isFinal(field.getModifiers()) && isValue(field))) {
      return Plan.SHARE;
    }
    if (!opener.opensAll(fields)) {
      return Jdk.owns(type) && Serializable.class.isAssignableFrom(type)
          ? SerialPlan::copy
          : Plan.KEEP;
    }
    Predicate<Field> followed = field -> full || Layout.isUsed(field, effects.reads);
    return type.isHidden() || type.isRecord()
        ? ConstructorPlan.of(type, fields, followed, effects, opener)
        : forFields(
            type,
            fields.stream()
                .filter(field -> isValue(field) || followed.test(field))
                .toArray(Field[]::new));
  }

  /** A field whose type is not final, such as {@code Enum}, may hold one of the host's classes. */
  private static boolean isValue(Field field) {
    Class<?> type = field.getType();
    return type.isPrimitive() || (Jdk.isImmutable(type) && Modifier.isFinal(type.getModifiers()));
  }

  /** A copy's finalizer would release what the original still uses. */
  private static boolean hasFinalizer(Class<?> type) {
    for (Class<?> owner = type; !Jdk.owns(owner); owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (method.getName().equals("finalize") && method.getParameterCount() == 0) {
          return true;
        }
      }
    }
    return false;
  }

  private static Object copyProxy(Object original, Copier copier) {
    Class<?> type = original.getClass();
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        type.getInterfaces(),
        (InvocationHandler) requireNonNull(copier.copyOf(Proxy.getInvocationHandler(original))));
  }

  private static Plan forArray(Class<?> type) {
    Class<?> element = type.getComponentType();
    return (original, copier) -> {
      int length = Array.getLength(original);
      copier.spend((long) Double.BYTES * length);
      if (original instanceof double[] numbers) {
        return numbers.clone();
      }
      Object copy = Array.newInstance(element, length);
      if (element.isPrimitive()) {
        System.arraycopy(original, 0, copy, 0, length);
      } else {
        copier.later(
            () ->
                Arrays.setAll(
                    (@Nullable Object[]) copy, i -> copier.copyOf(((Object[]) original)[i])));
      }
      return copy;
    };
  }

  /** No constructor runs. A reference that is left out is null, and so fails if it is used. */
  private static Plan forFields(Class<?> type, Field[] fields) {
    ObjectInstantiator<?> instantiator = new ObjenesisStd(false).getInstantiatorOf(type);
    boolean hashes = ContainerPlans.extendsHashedMap(type);
    return (original, copier) -> {
      Object copy = instantiator.newInstance();
      copier.spend((long) Double.BYTES * fields.length);
      if (hashes) {
        ContainerPlans.rehash(original, copy, copier);
      }
      copier.later(
          () -> {
            for (Field field : fields) {
              if (field.getType() == double.class) {
                field.setDouble(copy, field.getDouble(original));
              } else {
                field.set(
                    copy,
                    field.getType().isPrimitive()
                        ? field.get(original)
                        : copier.copyOf(field.get(original)));
              }
            }
          });
      return copy;
    };
  }
}
