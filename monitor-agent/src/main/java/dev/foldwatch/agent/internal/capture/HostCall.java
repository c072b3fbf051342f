package dev.foldwatch.agent.internal.capture;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.StepResidual;
import dev.foldwatch.agent.internal.hookfile.Call;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.isolation.Entry;
import dev.foldwatch.internal.isolation.Lineage;
import dev.foldwatch.internal.linear.Vectors;
import dev.foldwatch.internal.prove.reader.ReadAs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One of the host's methods, called as a hook file's {@link Call} says. */
final class HostCall {
  private static final List<String> WORDS = List.of("t", "x", "h", "y");

  /** What every call is adapted to: the objects, then t, x, h, y and the output. */
  private static final MethodType SHAPE =
      MethodType.methodType(
          Object.class,
          Object[].class,
          double.class,
          double[].class,
          double.class,
          double[].class,
          Object.class);

  private static final int OBJECTS = 0;
  private static final int START = 2;
  private static final int STATE = 4;
  private static final int OUTPUT = 5;

  final Entry entry;

  /** A handle, since reflection would box t and make an array at each of a step's ten calls. */
  private final MethodHandle handle;

  /**
   * The same call for {@link #callByReflection}: the method, each argument's role, and its target's
   * place.
   */
  private final Method method;

  private final int[] argumentRoles;
  private final boolean[] takesScalar;
  private final int first;
  private final boolean returns;

  /** Whether y is passed with t before it or after it. */
  private final boolean timeFirst;

  private final boolean timeLast;

  private HostCall(Method method, Call call, int first, boolean scalar)
      throws IllegalAccessException {
    this.method = method;
    this.first = first;
    argumentRoles = roles(call);
    takesScalar = new boolean[argumentRoles.length];
    for (int k = 0; k < takesScalar.length; k++) {
      takesScalar[k] = isScalarState(argumentRoles[k], method.getParameterTypes()[k], scalar);
    }
    entry =
        new Entry(
            method,
            IntStream.range(0, argumentRoles.length)
                .filter(k -> argumentRoles[k] == OBJECTS)
                .boxed()
                .collect(Collectors.toSet()));
    returns = !call.arguments().contains(call.output());
    timeFirst = call.arguments().contains(Call.PACKED.get(0));
    timeLast = call.arguments().contains(Call.PACKED.get(1));
    MethodHandle direct = MethodHandles.lookup().unreflect(method).asFixedArity();
    boolean isStatic = Modifier.isStatic(method.getModifiers());
    int[] roles =
        IntStream.concat(
                isStatic ? IntStream.empty() : IntStream.of(OBJECTS), Arrays.stream(argumentRoles))
            .toArray();
    int object = isStatic ? first + 1 : first;
    for (int k = 0; k < roles.length; k++) {
      Class<?> wanted = direct.type().parameterType(k);
      MethodHandle supply =
          roles[k] == OBJECTS
              ? element(Object[].class, object++)
              : isScalarState(roles[k], wanted, scalar)
                  ? element(double[].class, 0)
                  : MethodHandles.identity(SHAPE.parameterType(roles[k]));
      direct =
          MethodHandles.filterArguments(
              direct,
              k,
              MethodHandles.explicitCastArguments(supply, supply.type().changeReturnType(wanted)));
    }
    handle =
        MethodHandles.permuteArguments(
            direct.asType(direct.type().changeReturnType(Object.class)), SHAPE, roles);
  }

  private static MethodHandle element(Class<?> arrayType, int index) {
    return MethodHandles.insertArguments(MethodHandles.arrayElementGetter(arrayType), 1, index);
  }

  /** For each of the call's arguments, the parameter of {@link #SHAPE} that supplies it. */
  private static int[] roles(Call call) {
    return call.arguments().stream()
        .mapToInt(
            word ->
                word.equals(call.output())
                    ? OUTPUT
                    : Call.PACKED.contains(word) ? STATE : 1 + WORDS.indexOf(word))
        .toArray();
  }

  private static boolean isScalarState(int role, Class<?> wanted, boolean scalar) {
    return isState(role) && wanted != double[].class && (wanted != Object.class || scalar);
  }

  private static boolean isState(int role) {
    return role == START || role == STATE;
  }

  /**
   * Finds the method on a class.
   *
   * @param first where the call's target is among the objects; its extra arguments follow
   * @param scalar whether the state is one double, and not an array
   */
  static Optional<HostCall> find(
      Class<?> type, Call call, int first, boolean scalar, Access access) {
    int[] roles = roles(call);
    Optional<Method> found =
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
            .min(Comparator.comparing(Method::isBridge));
    try {
      return found.isEmpty()
          ? Optional.empty()
          : Optional.of(new HostCall(access.opened(found.get()), call, first, scalar));
    } catch (IllegalAccessException e) {
      throw new LinkageError(call.name(), e);
    }
  }

  private static boolean fits(int role, Class<?> type, boolean scalar) {
    boolean number = type == double.class || type.isAssignableFrom(Double.class);
    if (isState(role)) {
      return type.isAssignableFrom(double[].class) || (scalar && number);
    }
    return role == OBJECTS || (role == OUTPUT ? type.isArray() || type == Object.class : number);
  }

  /** Calls the method and leaves its result in the output, a double[] or a double[][]. */
  private void invoke(
      @Nullable Object[] objects, double t, double[] x, double h, double[] y, Object output) {
    double[] state = timeFirst || timeLast ? pack(t, y) : y;
    Object result;
    try {
      result = call(objects, t, x, h, state, output);
    } catch (Throwable thrown) {
      throw new ModelThrew(thrown);
    }
    if (returns) {
      copy(result, output);
    }
  }

  @ReadAs("callByReflection")
  private @Nullable Object call(
      @Nullable Object[] objects, double t, double[] x, double h, double[] y, Object output)
      throws Throwable {
    return (Object) handle.invokeExact(objects, t, x, h, y, output);
  }

  /** What the handle does, in a form that the prover can follow. */
  @SuppressWarnings("UnusedMethod")
  private @Nullable Object callByReflection(
      @Nullable Object[] objects, double t, double[] x, double h, double[] y, Object output)
      throws Throwable {
    @Nullable Object[] byRole = {null, t, x, h, y, output};
    @Nullable Object[] arguments = new Object[argumentRoles.length];
    for (int k = 0, extra = first + 1; k < arguments.length; k++) {
      Object value = argumentRoles[k] == OBJECTS ? objects[extra++] : byRole[argumentRoles[k]];
      arguments[k] = takesScalar[k] && value instanceof double[] state ? (Object) state[0] : value;
    }
    return method.invoke(objects[first], arguments);
  }

  private double[] pack(double t, double[] y) {
    double[] packed = new double[y.length + 1];
    System.arraycopy(y, 0, packed, timeFirst ? 1 : 0, y.length);
    packed[timeFirst ? 0 : y.length] = t;
    return packed;
  }

  /** The model that calls this method, and another for its Jacobian, on these objects. */
  Model model(@Nullable HostCall jacobian, boolean isResidual, @Nullable Object[] objects) {
    if (isResidual) {
      return Model.of(
          (StepResidual) (t, x, h, y, out) -> invoke(objects, t, x, h, y, out),
          jacobian == null ? null : (t, x, h, y, out) -> jacobian.invoke(objects, t, x, h, y, out));
    }
    return Model.of(
        (OdeFunction) (t, y, out) -> invoke(objects, t, y, 0, y, out),
        jacobian == null ? null : (t, y, out) -> jacobian.invoke(objects, t, y, 0, y, out));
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
