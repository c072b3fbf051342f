package dev.foldwatch.agent;

import dev.foldwatch.internal.prove.reader.Lookup;
import dev.foldwatch.internal.prove.reader.ReadAs;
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
    for (String name : names(path)) {
      Field field = field(typeOf(require(value, name)), name);
      try {
        value = field.get(value);
      } catch (IllegalAccessException | IllegalArgumentException closed) {
        throw unreadable(field, closed);
      }
    }
    return (T) value;
  }

  @Lookup
  private static String[] names(String path) {
    return path.split("\\.", -1);
  }

  /**
   * Calls the first method of this name that takes these arguments. A model that does so uses
   * reflection, and is checked on the simulation thread.
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // It spares each use a cast.
  @ReadAs("callTheOnly")
  public static <T> @Nullable T call(
      @Nullable Object holder, String name, @Nullable Object... arguments) {
    Object target = require(holder, name);
    List<Exception> mismatches = new ArrayList<>();
    for (Method method : methods(typeOf(target), name, arguments.length)) {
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

  /** What {@link #call} does where there are no overloads, in a form that the prover can follow. */
  @SuppressWarnings("UnusedMethod")
  private static @Nullable Object callTheOnly(Object holder, String name, Object... arguments)
      throws ReflectiveOperationException {
    return theOnly(typeOf(holder), name, arguments.length).invoke(holder, arguments);
  }

  @Lookup
  private static Method theOnly(Class<?> type, String name, int parameters) {
    List<Method> methods = methods(type, name, parameters);
    if (methods.stream().map(method -> List.of(method.getParameterTypes())).distinct().count()
        != 1) {
      throw new IllegalArgumentException(name + " is overloaded.");
    }
    return methods.get(0);
  }

  private static List<Method> methods(Class<?> target, String name, int parameters) {
    return Stream.concat(
            lineage(target).flatMap(type -> Arrays.stream(type.getDeclaredMethods())),
            Arrays.stream(target.getMethods()))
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

  @Lookup
  private static Field field(Class<?> holder, String name) {
    List<Field> fields =
        lineage(holder).flatMap(type -> Arrays.stream(type.getDeclaredFields())).toList();
    for (Field field : fields) {
      if (field.getName().equals(name)) {
        try {
          field.setAccessible(true);
          return field;
        } catch (RuntimeException closed) {
          throw unreadable(field, closed);
        }
      }
    }
    throw new IllegalArgumentException(
        holder.getName()
            + " has no field "
            + name
            + ". Its fields are "
            + fields.stream().map(Field::getName).limit(MOST_LISTED).toList()
            + ".");
  }

  private static IllegalArgumentException unreadable(Field field, Exception cause) {
    return new IllegalArgumentException(field + " cannot be read (" + cause + ").", cause);
  }

  private static Class<?> typeOf(Object holder) {
    return holder instanceof Class<?> type ? type : holder.getClass();
  }

  private static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass);
  }
}
