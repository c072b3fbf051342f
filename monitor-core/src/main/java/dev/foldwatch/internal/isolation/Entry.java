package dev.foldwatch.internal.isolation;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;

/**
 * A method through which the checker calls a model.
 *
 * @param hostArguments the parameters, from 0, that take the host's objects and not the checker's
 */
public record Entry(Method method, Set<Integer> hostArguments) {
  /** Methods whose arguments are all the checker's. */
  public static List<Entry> all(List<Method> methods) {
    return methods.stream().map(method -> new Entry(method, Set.of())).toList();
  }
}
