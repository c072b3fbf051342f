package dev.foldwatch.cli.internal.plan;

import dev.foldwatch.ImplicitMethod;
import dev.foldwatch.cli.internal.model.Assignments;
import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.model.MethodSource;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.equation.MassMatrix;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the methods, a state and the longest step, as a mixin. */
final class PlanOptions {
  private static final List<String> USUAL =
      List.of(
          "backward-euler",
          "trapezoidal",
          "implicit-midpoint",
          "tr-bdf2",
          "radau-iia-3",
          "radau-iia-5",
          "gauss-legendre-4",
          "gauss-legendre-6");

  @Option(
      names = "--h",
      required = true,
      paramLabel = "H",
      description = "The longest step to try. Negative goes back in time.")
  private double h;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      split = ",",
      description = "The methods. The default is eight common ones, and the model's own.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--x",
      paramLabel = "X",
      split = ",",
      description =
          "The state: all its values in order, or name=value for those that differ from the model's initial state.")
  private List<String> x = new ArrayList<>();

  @Option(
      names = "--t",
      paramLabel = "T",
      description = "The time of the state. The default is the model's t0, or 0.")
  private @Nullable Double t;

  double h() {
    if (h == 0 || !Double.isFinite(h)) {
      throw new IllegalArgumentException(
          "--h is " + h + ". Give the longest step that you might take.");
    }
    return h;
  }

  boolean givesState() {
    return t != null || !x.isEmpty();
  }

  /** The longest step from the chosen state. */
  Step step(Equations equations, Map<String, Double> values) {
    if (t != null && !Double.isFinite(t)) {
      throw new IllegalArgumentException("--t is " + t + ". Give a finite time.");
    }
    double[] state = state("--x", x, equations.names(), equations.initialState(values));
    return new Step(t == null ? equations.startTime() : t, state, h(), state);
  }

  /** Reads all values in order, or some by name, in which case the rest are those of the base. */
  static double[] state(String option, List<String> items, List<String> names, double[] base) {
    if (items.isEmpty() || items.get(0).contains("=")) {
      Map<String, Double> given = Assignments.parse(option, items, names, "component");
      return IntStream.range(0, base.length)
          .mapToDouble(i -> given.getOrDefault(names.get(i), base[i]))
          .toArray();
    }
    if (items.size() != names.size()) {
      throw new IllegalArgumentException(
          option
              + " has "
              + Numbers.count(items.size(), "value")
              + ", but the model has "
              + Numbers.count(names.size(), "component")
              + ". Give one for each, or write name=value.");
    }
    return items.stream().mapToDouble(item -> Assignments.number(option, item)).toArray();
  }

  /** A set-up for each method. Only a run has the past that a multistep method needs. */
  List<Setup> setups(
      Equations equations, Map<String, Double> values, double @Nullable [][] mass, boolean alongRun)
      throws IOException {
    Set<String> chosen = new LinkedHashSet<>(methods);
    if (chosen.isEmpty()) {
      boolean hasConstraints = mass != null && new MassMatrix(mass).isSingular();
      equations.ownMethod().ifPresent(chosen::add);
      if (equations.bind(values).f() != null) {
        USUAL.stream()
            .filter(
                name -> !hasConstraints || Scheme.of(ImplicitMethod.named(name)).takesConstraints())
            .forEach(chosen::add);
      }
    }
    List<Setup> setups = new ArrayList<>();
    for (String method : chosen) {
      setups.add(
          Setup.of(
              equations, values, MethodSource.read(method, equations), Tolerance.DEFAULT, mass));
    }
    for (Setup setup : setups) {
      if (setup.settings().depth() > 0 && !alongRun) {
        throw new IllegalArgumentException(
            setup.settings().method()
                + " needs the points before the state. Choose a one-step method, or give limit a run.");
      }
    }
    return setups;
  }
}
