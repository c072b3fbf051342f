package dev.foldwatch.agent.internal.discover;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.agent.internal.hookfile.StepMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;

/** Guesses a hook file for a step method, from the names and types around it. */
final class Draft {
  private static final String HEADER =
      "# Guessed from names and types: check each line. If the method is wrong, the agent names the right one.";
  private static final int DEPTH = 3;
  private static final int MOST_PLACES = 2_000;

  private final MethodDescription step;

  /** Everything that a value could lead to, nearest first. */
  private final List<Place> places = new ArrayList<>();

  private record Place(String path, TypeDescription type, int depth) {
    boolean isNamed(String names) {
      return path.matches("(?i).*\\.(" + names + ")");
    }

    boolean isArgument() {
      return path.matches("arg\\d+");
    }
  }

  /** The classes whose methods ran tell what a field of an abstract type may hold. */
  Draft(Candidate candidate, List<TypeDescription> active) {
    step = candidate.method;
    step.getParameters()
        .forEach(
            parameter ->
                places.add(
                    new Place("arg" + parameter.getIndex(), parameter.getType().asErasure(), 1)));
    places.add(new Place("this", step.getDeclaringType().asErasure(), 0));
    for (int k = 0; k < places.size() && k < MOST_PLACES; k++) {
      Place place = places.get(k);
      addFields(place);
      active.stream()
          .filter(
              type ->
                  place.type.isAbstract()
                      && !type.equals(place.type)
                      && type.isAssignableTo(place.type))
          .forEach(type -> addFields(new Place(place.path, type, place.depth)));
    }
  }

  private void addFields(Place place) {
    for (TypeDescription type = place.type;
        place.depth < DEPTH
            && !type.isPrimitive()
            && !type.isArray()
            && !type.isInterface()
            && !type.getName().startsWith("java.");
        type = requireNonNull(type.getSuperClass()).asErasure()) {
      type.getDeclaredFields().stream()
          .filter(
              field ->
                  !field.isSynthetic()
                      && (!field.isStatic() || (step.isStatic() && place.depth == 0)))
          .forEach(
              field ->
                  places.add(
                      new Place(
                          place.path + "." + field.getName(),
                          field.getType().asErasure(),
                          place.depth + 1)));
    }
  }

  /** Writes the file, for the first of these models that the step's objects lead to. */
  String write(List<Candidate> models) {
    TypeDescription owner = step.getDeclaringType().asErasure();
    if (Stream.iterate(
            owner.asGenericType(), Objects::nonNull, TypeDescription.Generic::getSuperClass)
        .anyMatch(
            type -> type.asErasure().getName().equals("org.hipparchus.ode.AbstractIntegrator"))) {
      return String.join(
          "\n", HEADER, "integrator = " + owner.getName(), "method     = backward-euler");
    }
    List<Place> numbers = ofType(double.class);
    List<Place> vectors = ofType(double[].class);
    List<String> arguments = numbers.stream().filter(Place::isArgument).map(Place::path).toList();
    TypeDescription returned = step.getReturnType().asErasure();
    boolean scalar = returned.represents(double.class) && arguments.size() >= 2;
    String x =
        scalar
            ? arguments.get(arguments.size() - 2)
            : vectors.stream()
                .filter(place -> place.isArgument() || place.isNamed("state|x|y|u|q|current\\w*"))
                .findFirst()
                .or(() -> vectors.stream().findFirst())
                .map(Place::path)
                .or(() -> named(numbers, "state|x|y|u|q|value"))
                .orElse("this.state");
    String h =
        !arguments.isEmpty()
            ? arguments.get(arguments.size() - 1)
            : returned.represents(double.class)
                ? "return"
                : named(numbers, "h|dt|\\w*step\\w*").orElse("this.stepSize");
    Optional<String> t =
        arguments.size() >= (scalar ? 3 : 2)
            ? Optional.of(arguments.get(0))
            : named(numbers, "t|\\w*time|clock|now");
    String call =
        models.stream()
            .flatMap(model -> call(model.method).stream())
            .findFirst()
            .orElse("f      = this.model.rates(t, y, dydt)");
    return String.join(
        "\n",
        HEADER,
        "step   = " + StepMethod.of(step),
        "method = " + (call.startsWith("f") ? "backward-euler" : "own-method"),
        t.map(path -> "t      = " + path)
            .orElse(
                call.contains("(t,")
                    ? "t      = 0"
                    : "# t    = the time at x, if the program keeps it"),
        "x      = " + x,
        "h      = " + h,
        "y      = " + (scalar || returned.represents(double[].class) ? "return" : x),
        call + (returned.represents(boolean.class) ? "\naccepted = return" : ""));
  }

  private List<Place> ofType(Class<?> type) {
    return places.stream().filter(place -> place.type.represents(type)).toList();
  }

  private static Optional<String> named(List<Place> some, String names) {
    return some.stream().filter(place -> place.isNamed(names)).map(Place::path).findFirst();
  }

  private static String form(MethodDescription model) {
    return switch (model.getDescriptor()) {
      case "(D[D[D)V" -> "f      = %s(t, y, dydt)";
      case "([D[D)V" -> "f      = %s(y, dydt)";
      case "([D[DD)V" -> "f      = %s(y, dydt, t)";
      case "([DD[D)V" -> "f      = %s(y, t, dydt)";
      case "(D[D)[D", "(DD)D" -> "f      = %s(t, y)";
      case "([D)[D", "(D)D" -> "f      = %s(y)";
      case "([DD[D[D)V" -> "residual = %s(x, h, y, residual)";
      case "(D[DD[D[D)V" -> "residual = %s(t, x, h, y, residual)";
      default -> "";
    };
  }

  private Optional<String> call(MethodDescription model) {
    TypeDescription owner = model.getDeclaringType().asErasure();
    Optional<String> target =
        model.isStatic()
            ? Optional.of(owner.getName() + "#")
            : places.stream()
                .filter(
                    place ->
                        !place.type.represents(Object.class)
                            && (place.type.isAssignableFrom(owner)
                                || place.type.isAssignableTo(owner)))
                .findFirst()
                .map(place -> place.path + ".");
    if (model.isSynthetic()) {
      // A lambda's body: call it through an interface that has a method of the same shape.
      return places.stream()
          .filter(place -> place.type.isInterface())
          .flatMap(
              place ->
                  place.type.getDeclaredMethods().stream()
                      .filter(
                          method ->
                              method.isAbstract()
                                  && !form(method).isEmpty()
                                  && model
                                      .getDescriptor()
                                      .endsWith(method.getDescriptor().substring(1)))
                      .map(
                          method ->
                              form(method).replace("%s", place.path + "." + method.getName())))
          .findFirst();
    }
    return target
        .filter(unused -> !form(model).isEmpty())
        .map(path -> form(model).replace("%s", path + model.getName()));
  }
}
