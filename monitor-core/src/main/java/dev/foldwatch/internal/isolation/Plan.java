package dev.foldwatch.internal.isolation;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objenesis.ObjenesisStd;
import org.objenesis.instantiator.ObjectInstantiator;

/** How the objects of one class are copied. */
interface Plan {
  Plan SHARE = (original, copier) -> original;

  /** Returns the copy. Its references may be filled in later, through {@link Copier#later}. */
  Object copy(Object original, Copier copier) throws ReflectiveOperationException;

  static <T extends AccessibleObject & java.lang.reflect.Member> T opened(
      T member, Consumer<Class<?>> opener) {
    if (!member.trySetAccessible()) {
      opener.accept(member.getDeclaringClass());
      if (!member.trySetAccessible()) {
        throw new Uncopyable(
            "holds a " + member.getDeclaringClass().getName() + ", whose module is closed");
      }
    }
    return member;
  }

  static Plan of(Class<?> type, Reach reach, Consumer<Class<?>> opener) {
    if (Jdk.isImmutable(type) || Enum.class.isAssignableFrom(type)) {
      return SHARE;
    }
    Plan known = type.isArray() ? forArray(type) : Jdk.owns(type) ? JdkPlans.of(type) : null;
    if (known != null) {
      return known;
    }
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      if (Jdk.owns(owner)
          && !Jdk.isContained(owner)
          && !owner.isHidden()
          && (owner == type || !reach.fieldsInUse(owner).isEmpty())) {
        throw new Uncopyable("holds a " + owner.getName());
      }
    }
    List<Field> fields = reach.fieldsInUse(type);
    // All its fields count here, so that a use which the analysis missed cannot reach the host.
    boolean fixed =
        Lineage.of(type).stream()
            .flatMap(owner -> Arrays.stream(owner.getDeclaredFields()))
            .allMatch(
                field ->
                    Modifier.isFinal(field.getModifiers())
                        || Modifier.isStatic(field.getModifiers()));
    if (fixed
        && !reach.locks()
        && fields.stream().allMatch(field -> field.getType().isPrimitive())) {
      return SHARE;
    }
    Plan plan =
        type.isHidden() || type.isRecord()
            ? new ConstructorPlan(type, fields, opener)
            : forFields(type, fields, opener);
    Set<Object> pinned = reach.statics().pinnedOf(type);
    return pinned.isEmpty()
        ? plan
        : (original, copier) -> pinned.contains(original) ? original : plan.copy(original, copier);
  }

  private static Plan forArray(Class<?> type) {
    Class<?> element = type.getComponentType();
    return (original, copier) -> {
      int length = Array.getLength(original);
      copier.spend((long) Double.BYTES * length);
      Object copy =
          original instanceof double[] numbers
              ? numbers.clone()
              : Array.newInstance(element, length);
      if (!element.isPrimitive()) {
        copier.later(
            () ->
                Arrays.setAll(
                    (@Nullable Object[]) copy, i -> copier.copyOf(((Object[]) original)[i])));
      } else if (element != double.class) {
        System.arraycopy(original, 0, copy, 0, length);
      }
      return copy;
    };
  }

  /** No constructor runs, and fields that the model never touches are left empty. */
  private static Plan forFields(Class<?> type, List<Field> inUse, Consumer<Class<?>> opener) {
    ObjectInstantiator<?> instantiator = new ObjenesisStd(false).getInstantiatorOf(type);
    boolean extendsJdkMap =
        Stream.of(HashMap.class, Hashtable.class, ConcurrentHashMap.class, IdentityHashMap.class)
            .anyMatch(map -> map.isAssignableFrom(type));
    Field[] fields = inUse.stream().map(field -> opened(field, opener)).toArray(Field[]::new);
    return (original, copier) -> {
      Object copy = instantiator.newInstance();
      copier.spend((long) Double.BYTES * fields.length);
      if (extendsJdkMap) {
        copier.last(() -> JdkPlans.rehash(copy));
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
