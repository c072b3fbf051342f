package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Thresholds.CLEARLY_NEARER;
import static dev.foldwatch.internal.homotopy.Thresholds.CONTESTED_START;
import static dev.foldwatch.internal.homotopy.Thresholds.INCREMENT_OVER_NOISE;
import static dev.foldwatch.internal.homotopy.Thresholds.LATE_STARTS;
import static dev.foldwatch.internal.homotopy.Thresholds.QUIET_ROOT;
import static dev.foldwatch.internal.homotopy.Thresholds.ROOT_RESOLUTION;
import static dev.foldwatch.internal.homotopy.Thresholds.SINGULAR_WIDENING;
import static dev.foldwatch.internal.homotopy.Thresholds.START_NOISES;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.acceptance.EigenvalueCriterion;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.linear.Vectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The first root of the principal branch, or why there is none.
 *
 * <p>For y' = f it is x at h = 0. A DAE or a residual may have its root near x instead, or have no
 * value at h = 0 itself. Then the branch starts at that root, or at a tiny h.
 *
 * @param reason a clause with the remedy, if there is no root
 */
public record BranchStart(@Nullable Linearisation root, String reason) {
  private static final BranchStart SINGULAR =
      failed(
          "at h = 0 the step's equation is singular at x. Either x lies between two roots, or this is a DAE of index 2 or more."
              + " Start from a consistent state, or reduce the index to 1");
  private static final BranchStart MISSING =
      failed("at h = 0 the step's equation has no root near x. Start from a consistent state");
  private static final BranchStart AMBIGUOUS =
      failed(
          "at h = 0 the step's equation has two roots about as near to x. Start from a consistent state");

  private static BranchStart failed(String reason) {
    return new BranchStart(null, reason);
  }

  /** Finds the start, and makes it the origin of the homotopy's scales. */
  public static BranchStart find(Homotopy homotopy) {
    StepEquation equation = homotopy.equation();
    Point x = homotopy.evaluate(equation.start(), 0);
    BranchStart start =
        x.isFinite()
            ? near(homotopy, x)
            : failed(
                "the model is NaN or infinite at x, as for 0/0. Give it a value there, or start elsewhere");
    if (start.root == null && equation.lacksValueAtZero()) {
      BranchStart late = late(homotopy);
      start = late.root == null ? start : late;
    }
    if (start.root != null && !equation.startsAtIdentity()) {
      homotopy.scales().setOrigin(start.root);
    }
    return start;
  }

  private static BranchStart near(Homotopy homotopy, Point x) {
    Linearisation linear = linearise(homotopy, x);
    if (linear == null) {
      return homotopy.equation().startsAtIdentity()
          ? failed(
              "the model has no finite slope at x. Give it values around x, or start elsewhere")
          : SINGULAR;
    }
    if (homotopy.equation().startsAtIdentity()) {
      return new BranchStart(linear, "");
    }
    if (isSingularWithinErrors(homotopy, linear)) {
      return SINGULAR;
    }
    double[] weights = Corrector.weights(linear, x.z());
    if (Vectors.norm(linear.correction(), weights) <= ROOT_RESOLUTION) {
      return new BranchStart(linear, "");
    }
    Linearisation root = Tracker.rootFrom(homotopy, linear);
    if (root == null) {
      return MISSING;
    }
    return hasRival(homotopy, x.z(), root) ? AMBIGUOUS : new BranchStart(root, "");
  }

  /** An increment can vanish beside larger terms, as in a constraint or beside one with 1/h². */
  private static @Nullable Linearisation linearise(Homotopy homotopy, Point x) {
    Linearisation linear = homotopy.linearise(x, new double[x.z().length]);
    for (int k = 0; linear == null && k < START_NOISES.size(); k++) {
      double share = START_NOISES.get(k);
      linear = homotopy.linearise(x, tabulate(x.z().length, i -> share * abs(x.z()[i])));
    }
    return linear == null ? null : homotopy.widened(linear, linear.noise());
  }

  /**
   * A matrix that is regular only by the errors of its differences changes with their increments.
   */
  private static boolean isSingularWithinErrors(Homotopy homotopy, Linearisation linear) {
    double[] noise =
        tabulate(
            linear.z().length,
            i -> SINGULAR_WIDENING * linear.increments().scales()[i] / INCREMENT_OVER_NOISE);
    return !EigenvalueCriterion.isMild(
        homotopy.spectrum(linear, homotopy.jacobian(linear.point(), noise), linear));
  }

  /** Whether another root lies about as near, which would be on the far side of x. */
  private static boolean hasRival(Homotopy homotopy, double[] x, Linearisation root) {
    double[] offset = Vectors.minus(x, root.z());
    Linearisation other =
        Corrector.SEARCHING.solve(
            homotopy, Vectors.plus(x, CLEARLY_NEARER, offset), root.s(), root.noise());
    if (other == null) {
      return false;
    }
    double[] weights = Corrector.weights(root, x);
    double distance = Vectors.norm(offset, weights);
    return Vectors.norm(Vectors.minus(other.z(), root.z()), weights) > distance
        && Vectors.norm(Vectors.minus(other.z(), x), weights) < CLEARLY_NEARER * distance;
  }

  /**
   * The root near x at the least h where rounding leaves it enough digits, as in a form with 1/h².
   */
  private static BranchStart late(Homotopy homotopy) {
    double[] x = homotopy.equation().step().x();
    double[] y = homotopy.equation().step().y();
    double[] sizes =
        tabulate(x.length, i -> Double.isFinite(y[i]) ? max(abs(x[i]), abs(y[i])) : abs(x[i]));
    BranchStart found = MISSING;
    for (double s : LATE_STARTS) {
      // Beside x, where a discrete gradient is 0/0 at any h.
      double[] guess =
          tabulate(x.length, i -> x[i] + s * Vectors.scatter(i) * (sizes[i] == 0 ? s : sizes[i]));
      Linearisation linear = linearise(homotopy, homotopy.evaluate(guess, s));
      Linearisation root =
          linear == null ? null : Corrector.SEARCHING.solve(homotopy, linear, linear.point());
      if (root != null) {
        found =
            hasRival(homotopy, x, root)
                    && Vectors.norm(Vectors.minus(root.z(), x), Corrector.weights(root, sizes))
                        > CONTESTED_START
                ? AMBIGUOUS
                : new BranchStart(root, "");
        if (IntStream.range(0, x.length)
            .allMatch(i -> sizes[i] == 0 || root.noise()[i] <= QUIET_ROOT * sizes[i])) {
          break;
        }
      }
    }
    return found;
  }
}
