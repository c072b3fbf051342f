package dev.foldwatch.internal.check;

import static dev.foldwatch.internal.homotopy.Thresholds.CLEARLY_NEARER;
import static dev.foldwatch.internal.homotopy.Thresholds.GUESSED_ROOT_DOUBT;
import static dev.foldwatch.internal.homotopy.Thresholds.GUESSED_ROOT_NEARER;
import static dev.foldwatch.internal.homotopy.Thresholds.LEADING_DIGITS;
import static dev.foldwatch.internal.homotopy.Thresholds.MEASURED_MARGIN;
import static dev.foldwatch.internal.homotopy.Thresholds.ROUNDING_MARGIN;
import static dev.foldwatch.internal.homotopy.Thresholds.SAME_ROOT;
import static dev.foldwatch.internal.homotopy.Thresholds.TAIL_FLOOR;
import static dev.foldwatch.internal.homotopy.Thresholds.TAIL_GROWTH;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.Cause;
import dev.foldwatch.internal.branch.RootSearch;
import dev.foldwatch.internal.derivative.SizeLimits;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides whether y is the principal root: near it, and not the result of another root. */
final class RootIdentification {
  /**
   * The decision.
   *
   * @param other the root that y belongs to, if that is another
   */
  record Result(Finding finding, @Nullable Linearisation other) {}

  private final StepEquation equation;
  private final RootSearch search;
  private final Settings settings;
  private final Step step;
  private final double[] y;
  private final double[] principal;

  /** How far y may lie from the principal root. */
  private final double[] allowed;

  /** Differences below this mean nothing. */
  private final double[] indistinct;

  RootIdentification(Homotopy homotopy, Linearisation root, RootSearch search, Settings settings) {
    this.search = search;
    this.settings = settings;
    equation = homotopy.equation();
    step = equation.step();
    y = step.y();
    principal = equation.result(root.z());
    allowed = new double[y.length];
    indistinct = new double[y.length];
    double[] uncertainty = homotopy.scales().uncertainty(root);
    for (int k = 0; k < uncertainty.length; k++) {
      allowed[k % y.length] += uncertainty[k];
      indistinct[k % y.length] += MEASURED_MARGIN * root.noise()[k];
    }
    double floor = settings.tolerance().isStated() ? 0 : TAIL_FLOOR * Vectors.largest(principal);
    for (int i = 0; i < y.length; i++) {
      // A small system's components are in units of their own, and only a new one is a tail.
      double tail =
          y.length > SizeLimits.ALWAYS_DENSE || abs(step.x()[i]) <= TAIL_GROWTH * abs(principal[i])
              ? floor
              : 0;
      allowed[i] += settings.tolerance().allowed(i, step.x()[i], principal[i]) + tail;
      indistinct[i] += SAME_ROOT * (abs(principal[i]) + tail) + Double.MIN_NORMAL;
    }
  }

  Result identify() {
    if (!Vectors.isFinite(y)) {
      return misfit(Cause.NOT_A_ROOT);
    }
    if (distance(y, principal, allowed) > 1) {
      return beyondTolerance();
    }
    if (distance(y, principal, indistinct) <= 1) {
      return consistent();
    }
    Result nearby = search.contractsToPrincipal(y) ? consistent() : amongNearRoots();
    if (nearby.other != null) {
      return nearby;
    }
    // Other stages may give y exactly, while the principal ones give it only roughly.
    Optional<Linearisation> rival =
        search.rootsFromOtherStages(y).min(Comparator.comparingDouble(this::nearness));
    double nearness = rival.map(this::nearness).orElse(1.0);
    return nearness < 1 / GUESSED_ROOT_NEARER
        ? otherRoot(rival.orElseThrow())
        : nearness < 1 / GUESSED_ROOT_DOUBT ? ambiguous() : nearby;
  }

  /** y is within tolerance, but the equation is far from linear between it and the root. */
  private Result amongNearRoots() {
    Optional<Linearisation> own = search.rootFrom(y);
    if (own.filter(root -> isPrincipal(root) || nearness(root) < 1 / CLEARLY_NEARER).isEmpty()) {
      Optional<Linearisation> onSheet = search.rootOnSheetOf(y);
      if (onSheet.isPresent() && !isPrincipal(onSheet.get())) {
        return otherRoot(onSheet.get());
      }
      own = onSheet.isPresent() ? onSheet : own;
    }
    if (own.filter(this::isPrincipal).isEmpty()) {
      double nearness = own.map(this::nearness).orElse(Double.POSITIVE_INFINITY);
      if (nearness < 1 / CLEARLY_NEARER) {
        return otherRoot(own.orElseThrow());
      }
      // Newton's method leads far away or nowhere. That may be the fault of the guessed stages, but
      // it may also mean that y lies across a pole, as a concentration just below zero does.
      if (nearness < GUESSED_ROOT_NEARER || !sharesLeadingDigits()) {
        return ambiguous();
      }
    }
    // If another root is as near as the principal one, it lies on the far side.
    boolean contested =
        search
            .rootFrom(Vectors.plus(y, CLEARLY_NEARER, Vectors.minus(y, principal)))
            .filter(root -> !isPrincipal(root) && nearness(root) < CLEARLY_NEARER)
            .isPresent();
    return contested ? ambiguous() : consistent();
  }

  private boolean sharesLeadingDigits() {
    return IntStream.range(0, y.length)
        .allMatch(
            i -> abs(y[i] - principal[i]) <= LEADING_DIGITS * abs(principal[i]) + indistinct[i]);
  }

  private Result beyondTolerance() {
    Predicate<Linearisation> explainsY =
        root -> !isPrincipal(root) && isWithinTolerance(equation.result(root.z()));
    return search
        .rootFrom(y)
        .filter(explainsY)
        .or(() -> search.rootsFromOtherStages(y).filter(explainsY).findFirst())
        .map(this::otherRoot)
        .orElseGet(
            () ->
                misfit(
                    equation.stages() == 1 || search.contractsToPrincipal(y)
                        ? Cause.NOT_A_ROOT
                        : Cause.UNKNOWN));
  }

  private boolean isWithinTolerance(double[] root) {
    return distance(
            y,
            root,
            tabulate(y.length, i -> max(allowed[i], settings.tolerance().allowed(i, 0, root[i]))))
        <= 1;
  }

  private boolean isPrincipal(Linearisation root) {
    return distance(equation.result(root.z()), principal, indistinct) <= 1;
  }

  /** y's distance from a root, as a share of its distance from the principal one. */
  private double nearness(Linearisation root) {
    return isPrincipal(root)
        ? 1
        : distance(y, equation.result(root.z()), allowed) / distance(y, principal, allowed);
  }

  private Result consistent() {
    return new Result(
        Finding.consistent(principal, settings.tolerance().distance(step.x(), y, principal)), null);
  }

  /**
   * Two roots differ most, for its size, in the component that went wrong. Tolerances can hide that
   * one.
   */
  private Result otherRoot(Linearisation root) {
    double[] other = equation.result(root.z());
    double[] shares =
        tabulate(
            y.length,
            i ->
                abs(other[i] - principal[i])
                    / (max(abs(other[i]), abs(principal[i])) + ROUNDING_MARGIN * indistinct[i]));
    return new Result(Finding.offBranch(Cause.OTHER_ROOT, step, principal, shares, settings), root);
  }

  private Result misfit(Cause cause) {
    return new Result(
        Finding.offBranch(
            cause,
            step,
            principal,
            tabulate(y.length, i -> abs(y[i] - principal[i]) / allowed[i]),
            settings),
        null);
  }

  private Result ambiguous() {
    return new Result(
        Finding.undecided(
            Cause.AMBIGUOUS,
            "y is within tolerance of the principal root, but may belong to another. Tighten the solver",
            principal),
        null);
  }

  private static double distance(double[] one, double[] other, double[] units) {
    return Vectors.norm(Vectors.minus(one, other), units);
  }
}
