package dev.foldwatch.agent.internal.discover;

import dev.foldwatch.agent.internal.capture.Access;
import dev.foldwatch.agent.internal.capture.Frame;
import dev.foldwatch.agent.internal.instrument.HostClass;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that a hook file's values could lead to from one call, nearest first. It runs no host code.
 */
final class Reach {
  /** A larger state would make the record and the search too costly. */
  static final int LONGEST_STATE = 20_000;

  private static final int DEEPEST = 4;
  private static final int MOST_PLACES = 600;
  private static final int MOST_NUMBERS = 10 * LONGEST_STATE;

  /** Copies of the numbers, states and flags. */
  final Map<String, Object> values = new LinkedHashMap<>();

  private final Access access;
  private final IdentityHashMap<Object, String> paths = new IdentityHashMap<>();
  private final Deque<Place> open = new ArrayDeque<>();
  private int places;
  private int numbers;

  private record Place(String path, Object holder, int depth) {}

  /**
   * Walks from a call's result, arguments and object.
   *
   * @param prefix what each path begins with
   */
  Reach(Frame frame, String prefix, Access access) {
    this.access = access;
    add(prefix + "return", frame.result(), 0);
    for (int k = 0; k < frame.argumentCount(); k++) {
      add(prefix + "arg" + k, frame.argument(k), 0);
    }
    Object self = frame.self();
    if (self == null) {
      addFields(prefix + "this", frame.owner(), null, 0);
    } else {
      add(prefix + "this", self, 0);
    }
    while (!open.isEmpty() && places < MOST_PLACES) {
      expand(open.remove());
    }
  }

  /** How many doubles it has copied. */
  int numbers() {
    return numbers;
  }

  /** The way to an object, or to a number or flag that equals it. */
  Optional<String> pathTo(@Nullable Object wanted) {
    Object copy = wanted == null ? null : plain(wanted);
    return copy == null
        ? Optional.ofNullable(paths.get(wanted))
        : values.entrySet().stream()
            .filter(entry -> copy.equals(entry.getValue()))
            .map(Map.Entry::getKey)
            .findFirst();
  }

  private static @Nullable Object plain(Object value) {
    if (value instanceof Double || value instanceof Float) {
      return ((Number) value).doubleValue();
    } else if (value instanceof Boolean || value instanceof Integer || value instanceof Long) {
      return value.toString();
    }
    return value instanceof Enum<?> constant ? constant.name() : null;
  }

  private void add(String path, @Nullable Object value, int depth) {
    if (value == null) {
      return;
    }
    places++;
    Object copy = plain(value);
    if (copy != null) {
      values.put(path, copy);
    }
    if (value instanceof double[] vector) {
      addState(path, vector);
    }
    if ((copy == null || value instanceof Enum)
        && paths.putIfAbsent(value, path) == null
        && depth < DEEPEST) {
      open.add(new Place(path, value, depth));
    }
  }

  private void addState(String path, double[] vector) {
    if (vector.length > 0 && vector.length <= LONGEST_STATE && numbers < MOST_NUMBERS) {
      numbers += vector.length;
      values.put(path, vector.clone());
      // Time is often kept as a state's last or first element.
      values.put(path + "[0]", vector[0]);
      values.put(path + "[-1]", vector[vector.length - 1]);
    }
  }

  private void expand(Place place) {
    Object holder = place.holder;
    List<?> elements =
        holder instanceof Object[] array
            ? Arrays.asList(array)
            : holder.getClass() == ArrayList.class ? (List<?>) holder : List.of();
    if (!elements.isEmpty()) {
      add(place.path + "[0]", elements.get(0), place.depth + 1);
      add(place.path + "[-1]", elements.get(elements.size() - 1), place.depth + 1);
    } else if (!holder.getClass().isHidden()) {
      addFields(place.path, holder.getClass(), holder, place.depth);
    }
  }

  /** With no holder, only the static fields. */
  private void addFields(String path, Class<?> type, @Nullable Object holder, int depth) {
    Set<String> seen = new HashSet<>();
    for (Class<?> own = type;
        own != null && HostClass.isHosts(own.getClassLoader());
        own = own.getSuperclass()) {
      for (Field field : own.getDeclaredFields()) {
        if (seen.add(field.getName())
            && (holder != null || Modifier.isStatic(field.getModifiers()))) {
          try {
            add(path + "." + field.getName(), access.opened(field).get(holder), depth + 1);
          } catch (IllegalAccessException closed) {
            seen.remove(field.getName());
          }
        }
      }
    }
  }
}
