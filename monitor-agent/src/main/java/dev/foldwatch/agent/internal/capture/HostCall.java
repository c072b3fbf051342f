package dev.foldwatch.agent.internal.capture;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.agent.internal.hookfile.Call;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.isolation.Lineage;
import dev.foldwatch.internal.linear.Vectors;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One of the host's methods, called as a hook file's {@link Call} says. */
final class HostCall {
  private static final List<String> WORDS = List.of("t", "x", "h", "y");
  private static final int TIME = 0;
  private static final int START = 1;
  private static final int SIZE = 2;
  private static final int STATE = 3;
  private static final int OUTPUT = 4;

  final Method method;

  /**
   * For each parameter: its place in {@link #WORDS}, {@link #OUTPUT}, or past that for an extra.
   */
  private final int[] roles;

  private final Class<?>[] types;
  private final boolean returns;

  private HostCall(Method method, Call call) {
    this.method = method;
    types = method.getParameterTypes();
    roles = roles(call);
    returns = !call.arguments().contains(call.output());
  }

  private static int[] roles(Call call) {
    AtomicInteger extra = new AtomicInteger(OUTPUT);
    return call.arguments().stream()
        .mapToInt(
            word ->
                WORDS.contains(word)
                    ? WORDS.indexOf(word)
                    : word.equals(call.output()) ? OUTPUT : extra.incrementAndGet())
        .toArray();
  }

  /** Finds the method on a class. A state of one component may be passed as a double. */
  static Optional<HostCall> find(Class<?> type, Call call, boolean scalar, Access access) {
    int[] roles = roles(call);
    List<Method> fitting =
        Lineage.of(type).stream()
            .filter(owner -> !owner.isHidden())
            .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
            .filter(
                method ->
                    method.getName().equals(call.name())
                        && method.getParameterCount() == roles.length)
            .filter(
                method ->
                    call.arguments().contains(call.output())
                        || method.getReturnType() != void.class)
            .filter(
                method ->
                    IntStream.range(0, roles.length)
                        .allMatch(k -> fits(roles[k], method.getParameterTypes()[k], scalar)))
            .toList();
    return fitting.stream()
        .min(Comparator.comparing(Method::isBridge))
        .map(method -> new HostCall(access.opened(method), call));
  }

  private static boolean fits(int role, Class<?> type, boolean scalar) {
    boolean number = type == double.class || type.isAssignableFrom(Double.class);
    return switch (role) {
      case TIME, SIZE -> number;
      case START, STATE -> type == double[].class || type == Object.class || (scalar && number);
      case OUTPUT -> type.isArray() || type == Object.class;
      default -> true;
    };
  }

  /**
   * Calls the method and leaves its result in the output, a double[] or a double[][].
   *
   * @param objects the target at {@code first}, and the extras after it
   */
  void invoke(
      @Nullable Object[] objects,
      int first,
      double t,
      double[] x,
      double h,
      double[] y,
      Object output,
      boolean scalar) {
    @Nullable Object[] arguments = new Object[roles.length];
    for (int k = 0; k < roles.length; k++) {
      boolean asNumber = scalar && types[k] != double[].class;
      arguments[k] =
          switch (roles[k]) {
            case TIME -> t;
            case START -> asNumber ? (Object) x[0] : x;
            case SIZE -> h;
            case STATE -> asNumber ? (Object) y[0] : y;
            case OUTPUT -> output;
            default -> {
              Object extra = objects[first + roles[k] - OUTPUT];
              yield types[k] == int.class && extra instanceof Number number
                  ? (Object) number.intValue()
                  : extra;
            }
          };
    }
    try {
      Object result = method.invoke(objects[first], arguments);
      if (returns) {
        copy(result, output);
      }
    } catch (ReflectiveOperationException e) {
      throw new ModelThrew(e.getCause() == null ? e : e.getCause());
    }
  }

  private static void copy(@Nullable Object result, Object output) {
    if (output instanceof double[][] rows) {
      for (int i = 0; i < rows.length; i++) {
        copy(result instanceof double[][] given ? given[i] : result, rows[i]);
      }
      return;
    }
    double[] vector = (double[]) output;
    double[] given =
        result instanceof Number number
            ? new double[] {number.doubleValue()}
            : (double[]) requireNonNull(result, "the model returned null");
    if (given.length != vector.length) {
      throw new IllegalStateException(
          "the model returned " + given.length + " numbers for a state of " + vector.length);
    }
    Vectors.copy(given, vector);
  }
}
