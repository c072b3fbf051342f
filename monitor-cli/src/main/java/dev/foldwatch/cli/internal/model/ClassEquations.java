package dev.foldwatch.cli.internal.model;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.Dae;
import dev.foldwatch.Jacobian;
import dev.foldwatch.OdeFunction;
import dev.foldwatch.StepResidual;
import dev.foldwatch.internal.equation.Model;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A model written in Java. Its parameters are its public {@code double} fields. Each thread gets an
 * instance of its own, so the class may keep scratch arrays.
 */
final class ClassEquations implements Equations {
  private final Class<?> type;
  private final Map<String, Field> parameters = new TreeMap<>();
  private final List<String> names;
  private final double[] initialState;
  private final Optional<String> ownMethod;
  private final Map<String, Double> defaults = new TreeMap<>();
  private final Optional<double[][]> massMatrix;

  ClassEquations(Class<?> type) {
    this.type = type;
    if (!is(OdeFunction.class) && !is(StepResidual.class)) {
      throw refusal(
          "is not a model. Let it implement dev.foldwatch.OdeFunction or StepResidual.", null);
    }
    for (Field field : type.getFields()) {
      if (field.getType() == double.class
          && (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0) {
        field.setAccessible(true);
        parameters.put(field.getName(), field);
      }
    }
    Object sample = create(Map.of());
    parameters.forEach((name, field) -> defaults.put(name, valueOf(field, sample)));
    massMatrix = is(Dae.class) ? ask(sample, "massMatrix", double[][].class) : Optional.empty();
    Object given = ask(sample, "names", Object.class).orElse(List.of());
    List<?> listed =
        given instanceof String[] array
            ? Arrays.asList(array)
            : given instanceof List<?> list ? list : List.of();
    names = listed.stream().map(String::valueOf).toList();
    if (names.isEmpty() || new HashSet<>(names).size() < names.size()) {
      throw refusal(
          "does not name its components. Give it a public List<String> names(), with no name twice.",
          null);
    }
    initialState =
        ask(sample, "initialState", double[].class).orElseGet(() -> new double[names.size()]);
    if (initialState.length != names.size()) {
      throw refusal(
          "has an initialState() and names() of different lengths. Give one value for each name.",
          null);
    }
    ownMethod =
        is(StepResidual.class)
            ? ask(sample, "method", String.class).or(() -> Optional.of("residual"))
            : Optional.empty();
  }

  private double valueOf(Field field, Object instance) {
    try {
      return field.getDouble(instance);
    } catch (IllegalAccessException closed) {
      throw refusal("hides its parameter " + field.getName() + ". Make the class public.", closed);
    }
  }

  private boolean is(Class<?> role) {
    return role.isAssignableFrom(type);
  }

  private Object create(Map<String, Double> values) {
    try {
      Object instance = type.getConstructor().newInstance();
      for (Map.Entry<String, Double> value : values.entrySet()) {
        requireNonNull(parameters.get(value.getKey())).setDouble(instance, value.getValue());
      }
      return instance;
    } catch (InvocationTargetException e) {
      throw refusal("threw " + e.getCause() + " in its constructor.", e);
    } catch (ReflectiveOperationException e) {
      throw refusal(
          "cannot be created. Make it public, with a public constructor that has no arguments.", e);
    }
  }

  private <T> Optional<T> ask(Object instance, String method, Class<T> result) {
    try {
      return Optional.ofNullable(result.cast(type.getMethod(method).invoke(instance)));
    } catch (NoSuchMethodException absent) {
      return Optional.empty();
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw refusal(
          "failed in " + method + "(): " + Objects.requireNonNullElse(e.getCause(), e), e);
    }
  }

  private IllegalArgumentException refusal(String reason, @Nullable Throwable cause) {
    return new IllegalArgumentException("The class " + type.getName() + " " + reason, cause);
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public Map<String, Double> defaults() {
    return Collections.unmodifiableMap(defaults);
  }

  @Override
  public Optional<double[][]> massMatrix() {
    return massMatrix;
  }

  @Override
  public double[] initialState(Map<String, Double> values) {
    return initialState.clone();
  }

  @Override
  public Optional<String> ownMethod() {
    return ownMethod;
  }

  @Override
  public Model bind(Map<String, Double> values) {
    ThreadLocal<Object> own = ThreadLocal.withInitial(() -> create(values));
    OdeFunction f = (t, y, dydt) -> ((OdeFunction) own.get()).evaluate(t, y, dydt);
    Jacobian jacobian = (t, y, matrix) -> ((Jacobian) own.get()).evaluate(t, y, matrix);
    StepResidual residual =
        (t, x, h, y, out) -> ((StepResidual) own.get()).evaluate(t, x, h, y, out);
    return new Model(
        is(OdeFunction.class) ? f : null,
        is(StepResidual.class) ? residual : null,
        is(Jacobian.class) ? jacobian : null,
        null,
        null);
  }
}
