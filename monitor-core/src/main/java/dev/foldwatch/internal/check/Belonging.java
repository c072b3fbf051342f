package dev.foldwatch.internal.check;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.Cause;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.branch.RootSearch;
import dev.foldwatch.internal.branch.Tracker;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Decides whether y is the principal root: near it, and not the result of another root. */
final class Belonging {
  /** Differences of this many times the rounding noise mean nothing. */
  private static final double NOISE = 1e3;

  private final RootSearch search;
  private final Settings settings;
  private final double[] y;
  private final double[] principal;
  private final double[] allowed;
  private final double[] indistinct;
  private final Finding consistent;

  Belonging(Tracker tracker, RootSearch search, Settings settings, Step step) {
    this.search = search;
    this.settings = settings;
    y = step.y();
    principal = tracker.result();
    consistent =
        Finding.consistent(principal, settings.tolerance().distance(step.x(), y, principal));
    double[] noise = tracker.resultNoise();
    allowed = new double[y.length];
    indistinct = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      allowed[i] = settings.tolerance().allowed(i, step.x()[i], principal[i]) + NOISE * noise[i];
      indistinct[i] = 1e-9 * abs(principal[i]) + 10 * noise[i] + Double.MIN_NORMAL;
    }
  }

  Finding judge() {
    if (!Vectors.isFinite(y)) {
      return offBranch(Cause.NOT_A_ROOT);
    }
    if (distance(y, principal, allowed) > 1) {
      return offBranch(whatElse());
    }
    if (distance(y, principal, indistinct) <= 1) {
      return Finding.consistent(principal);
    }
    Finding nearby = search.contractsToPrincipal(y) ? consistent : amongNearRoots();
    // Other stages may give y exactly, while the principal ones give it only roughly.
    for (int variant = 0;
        variant < search.variants() && nearby.verdict() != Verdict.OFF_BRANCH;
        variant++) {
      double nearness = search.rootFrom(y, variant).map(this::nearness).orElse(1.0);
      nearby = nearness < 0.1 ? offBranch(Cause.OTHER_ROOT) : nearness < 0.3 ? ambiguous() : nearby;
    }
    return nearby;
  }

  /** y is within tolerance, but the equation is far from linear between it and the root. */
  private Finding amongNearRoots() {
    Optional<double[]> own = search.rootFrom(y, -1);
    if (own.filter(this::isPrincipal).isEmpty()) {
      double nearness = own.map(this::nearness).orElse(Double.POSITIVE_INFINITY);
      if (nearness < 0.5) {
        return offBranch(Cause.OTHER_ROOT);
      }
      // Newton's method leads far away or nowhere. That may be the fault of the guessed stages, but
      // it may also mean that y lies across a pole, as a concentration just below zero does.
      if (nearness < 10 || !sharesLeadingDigits()) {
        return ambiguous();
      }
    }
    // If another root is as near as the principal one, it lies on the far side.
    double[] beyond = new double[y.length];
    Arrays.setAll(beyond, i -> y[i] + 2 * (y[i] - principal[i]));
    boolean contested =
        search
            .rootFrom(beyond, -1)
            .filter(root -> !isPrincipal(root) && nearness(root) < 2)
            .isPresent();
    return contested ? ambiguous() : consistent;
  }

  private boolean sharesLeadingDigits() {
    return IntStream.range(0, y.length)
        .allMatch(i -> abs(y[i] - principal[i]) <= 1e-3 * abs(principal[i]) + indistinct[i]);
  }

  private Cause whatElse() {

    for (int variant = -1; variant < search.variants(); variant++) {
      Optional<double[]> root = search.rootFrom(y, variant);
      if (root.filter(found -> !isPrincipal(found) && isWithinTolerance(found)).isPresent()) {
        return Cause.OTHER_ROOT;
      }
    }
    return search.variants() == 0 || search.contractsToPrincipal(y)
        ? Cause.NOT_A_ROOT
        : Cause.UNKNOWN;
  }

  private boolean isWithinTolerance(double[] root) {
    double[] around = new double[y.length];
    Arrays.setAll(around, i -> max(allowed[i], settings.tolerance().allowed(i, 0, root[i])));
    return distance(y, root, around) <= 1;
  }

  private boolean isPrincipal(double[] root) {
    return distance(root, principal, indistinct) <= 1;
  }

  /** y's distance from a root, as a share of its distance from the principal one. */
  private double nearness(double[] root) {
    return isPrincipal(root) ? 1 : distance(y, root, allowed) / distance(y, principal, allowed);
  }

  private Finding offBranch(Cause cause) {
    double[] distances = new double[y.length];
    Arrays.setAll(distances, i -> abs(y[i] - principal[i]) / allowed[i]);
    return Finding.offBranch(cause, y, principal, distances, settings);
  }

  private Finding ambiguous() {
    return Finding.undecided(
        Cause.AMBIGUOUS,
        "y is within tolerance of the principal root, but may belong to another. Tighten the solver",
        principal);
  }

  private static double distance(double[] one, double[] other, double[] units) {
    double distance = 0;
    for (int i = 0; i < one.length; i++) {
      distance = max(distance, abs(one[i] - other[i]) / units[i]);
    }
    return distance;
  }
}
