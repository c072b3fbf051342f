package dev.foldwatch.agent;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a {@link StepHook} use the host's private and inherited members. A {@code Class} as the
 * holder stands for its static members. What cannot be reached is an {@link
 * IllegalArgumentException}, which the agent reports once.
 */
public final class Members {
  private static final int MOST_LISTED = 30;

  private Members() {}

  /** The value at the end of a path of fields, such as {@code "work.state"}. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // It spares each use a cast.
  public static <T> @Nullable T read(@Nullable Object holder, String path) {
    Object value = holder;
    for (String name : path.split("\\.", -1)) {
      value = field(require(value, name), name);
    }
    return (T) value;
  }

  /**
   * Calls the first method of this name that takes these arguments. A model that does so uses
   * reflection, and is checked on the simulation thread.
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // It spares each use a cast.
  public static <T> @Nullable T call(
      @Nullable Object holder, String name, @Nullable Object... arguments) {
    Object target = require(holder, name);
    List<Exception> mismatches = new ArrayList<>();
    for (Method method : methods(target, name, arguments.length)) {
      try {
        return (T) method.invoke(target, arguments);
      } catch (InvocationTargetException thrown) {
        throw thrown.getCause() instanceof RuntimeException unchecked
            ? unchecked
            : new UndeclaredThrowableException(thrown.getCause());
      } catch (IllegalAccessException | IllegalArgumentException otherOverload) {
        mismatches.add(otherOverload);
      }
    }
    IllegalArgumentException refusal =
        new IllegalArgumentException(
            typeOf(target).getName() + " has no method " + name + " that takes these arguments.");
    mismatches.forEach(refusal::addSuppressed);
    throw refusal;
  }

  private static List<Method> methods(Object target, String name, int parameters) {
    return Stream.concat(
            lineage(target).flatMap(type -> Arrays.stream(type.getDeclaredMethods())),
            Arrays.stream(typeOf(target).getMethods()))
        .filter(method -> method.getName().equals(name) && method.getParameterCount() == parameters)
        .filter(Method::trySetAccessible)
        .toList();
  }

  private static Object require(@Nullable Object holder, String member) {
    if (holder == null) {
      throw new IllegalArgumentException("The object that should hold " + member + " is null.");
    }
    return holder;
  }

  private static @Nullable Object field(Object holder, String name) {
    List<Field> fields =
        lineage(holder).flatMap(type -> Arrays.stream(type.getDeclaredFields())).toList();
    for (Field field : fields) {
      if (field.getName().equals(name)) {
        try {
          field.setAccessible(true);
          return field.get(holder);
        } catch (IllegalAccessException | RuntimeException closed) {
          throw new IllegalArgumentException(field + " cannot be read (" + closed + ").", closed);
        }
      }
    }
    throw new IllegalArgumentException(
        typeOf(holder).getName()
            + " has no field "
            + name
            + ". Its fields are "
            + fields.stream().map(Field::getName).limit(MOST_LISTED).toList()
            + ".");
  }

  private static Class<?> typeOf(Object holder) {
    return holder instanceof Class<?> type ? type : holder.getClass();
  }

  private static Stream<Class<?>> lineage(Object holder) {
    return Stream.<Class<?>>iterate(typeOf(holder), Objects::nonNull, Class::getSuperclass);
  }
}
