package dev.foldwatch.internal.fit;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.ImplicitMethod;
import dev.foldwatch.RungeKutta;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.ModelMap;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Weighs a few steps against the declared method and the known ones.
 *
 * <p>The verdicts alone cannot do this: at a small step every method gives nearly the same y, well
 * within tolerance. But a solver matches its own method to many more digits than any other.
 */
public final class MethodFit {
  /** How many points before x a step should bring, so that multistep methods can be tried. */
  public static final int DEPTH = 4;

  /** A y this near the root, relative to its size, solves the equation. */
  private static final double EXACT = 1e-10;

  /** Another method must fit this many times better. */
  private static final double CLEARLY = 100;

  /** In a larger system, other methods are tried only for steps that are flagged. */
  private static final int CHEAP_SIZE = 200;

  private final Settings declared;
  private final Map<String, Integer> votes = new LinkedHashMap<>();
  private int observed;
  private int flagged;

  /**
   * The finding that the steps are not the declared method's.
   *
   * @param method the one that they fit, if any
   * @param flagged whether most of them are also beyond tolerance
   */
  public record Misfit(Optional<String> method, boolean flagged) {}

  public MethodFit(Settings declared) {
    this.declared = declared;
  }

  /**
   * Takes a step, with up to {@link #DEPTH} past points, and its finding under the declared method.
   */
  public void observe(Model model, Step step, Finding finding) {
    // A multistep solver may start in any way it likes.
    if (step.past().size() < min(DEPTH, declared.depth())) {
      return;
    }
    Optional<double[]> principal = finding.principal();
    if (principal.isEmpty() || (finding.verdict() != Verdict.CONSISTENT && !finding.isMisfit())) {
      return;
    }
    double own = distance(step, principal.get());
    List<String> better = new ArrayList<>();
    if (own > EXACT
        && model.f() != null
        && declared.mass() == null
        && (finding.isMisfit() || step.x().length <= CHEAP_SIZE)) {
      Map<String, Double> distances = distances(model, step);
      double bound = min(own / CLEARLY, finding.isMisfit() ? 1e-4 : 1);
      distances.entrySet().stream()
          .filter(entry -> entry.getValue() <= bound && !isLowerOrder(entry.getKey()))
          .sorted(Comparator.comparing(entry -> max(EXACT / CLEARLY, entry.getValue())))
          .forEach(entry -> better.add(entry.getKey()));
    }
    synchronized (this) {
      observed++;
      flagged += finding.isMisfit() ? 1 : 0;
      better.forEach(name -> votes.merge(name, 1, Integer::sum));
    }
  }

  /** What most of the observed steps say, if that is not the declared method. */
  public synchronized Optional<Misfit> conclusion() {
    Optional<String> method =
        votes.entrySet().stream()
            .filter(vote -> 2 * vote.getValue() > observed)
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey);
    boolean mostFlagged = 2 * flagged > observed;
    return method.isPresent() || mostFlagged
        ? Optional.of(new Misfit(method, mostFlagged))
        : Optional.empty();
  }

  /** A multistep method's name gives only its highest order. */
  private boolean isLowerOrder(String name) {
    String family = declared.method().replaceFirst("\\d+$", "");
    boolean lowest =
        name.matches(
            family.equals("bdf-") ? "backward-euler" : "backward-euler|trapezoidal|lobatto-iiia-2");
    return declared.depth() > 0
        && (lowest
            || (name.startsWith(family)
                && Scheme.depth(ImplicitMethod.named(name)) < declared.depth()));
  }

  private static Map<String, Double> distances(Model model, Step step) {
    Map<String, Double> distances = new LinkedHashMap<>();
    Stream<String> multistep =
        Stream.of(
            "bdf-2",
            "bdf-3",
            "bdf-4",
            "bdf-5",
            "adams-moulton-3",
            "adams-moulton-4",
            "adams-moulton-5");
    for (String name : Stream.concat(RungeKutta.names().stream(), multistep).toList()) {
      Settings settings =
          Settings.of(ImplicitMethod.named(name), Tolerance.DEFAULT, List.of()).withBudget(100);
      try {
        new Engine(settings)
            .follow(model, step.withPast(step.past().newest(settings.depth())))
            .principal()
            .ifPresent(root -> distances.put(name, distance(step, root)));
      } catch (IllegalArgumentException tooManyStagesForThisSize) {
        distances.put(name, Double.POSITIVE_INFINITY);
      }
    }
    ModelMap map = new ModelMap(step.x().length, null);
    try {
      distances.put(
          "the explicit Euler method",
          distance(step, explicit(map, model, step, new double[] {0}, new double[] {1})));
      distances.put(
          "the explicit Runge-Kutta method of order 4",
          distance(
              step,
              explicit(
                  map,
                  model,
                  step,
                  new double[] {0, 0.5, 0.5, 1},
                  new double[] {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0})));
    } catch (ModelThrew outOfRange) {
      return distances;
    }
    return distances;
  }

  /** An explicit method in which each stage uses only the one before. */
  private static double[] explicit(ModelMap map, Model model, Step step, double[] c, double[] b) {
    double[] y = step.x().clone();
    double[] rate = new double[y.length];
    double[] state = new double[y.length];
    for (int stage = 0; stage < c.length; stage++) {
      double ahead = c[stage] * step.h();
      double weight = b[stage] * step.h();
      Arrays.setAll(state, i -> step.x()[i] + ahead * rate[i]);
      map.bind(model, new Step(step.t() + ahead, state, 0, state));
      map.evaluate(state, rate);
      Arrays.setAll(y, i -> y[i] + weight * rate[i]);
    }
    return y;
  }

  private static double distance(Step step, double[] root) {
    return IntStream.range(0, root.length)
        .mapToDouble(
            i ->
                abs(step.y()[i] - root[i])
                    / (max(abs(step.x()[i]), abs(root[i])) + Double.MIN_NORMAL))
        .max()
        .orElseThrow();
  }
}
