package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Thresholds.GOOD_PREDICTION;
import static java.lang.Math.max;

import dev.foldwatch.internal.acceptance.Stride;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Spectrum;
import dev.foldwatch.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/** Guesses the root at the end of a stride. */
final class Predictor {
  /** M₀ stands in for C if the eigenvalues of M₀⁻¹C are this near 1. It slows Newton little. */
  private static final double NEGLIGIBLE_CHANGE = 0.05;

  private Predictor() {}

  /**
   * The last root's z at the new s, with the matrix C there. For most methods, C comes from the
   * model's Jacobians at the last root. Null if it is singular or not finite.
   */
  static @Nullable Linearisation freeze(Homotopy homotopy, Linearisation from, double s) {
    Point point = homotopy.evaluate(from.z(), s);
    if (homotopy.equation().freezes()) {
      return homotopy.freeze(from, point);
    }
    // Over a brief stride M₀ serves. A new Jacobian could lie across a kink that moves with t.
    return s <= 2 * from.s() && Stride.isBrief(from.s(), s) && point.isFinite()
        ? from.at(point)
        : homotopy.linearise(point, from.noise());
  }

  /**
   * The same where the root speeds up. At a distance d from a fold, the least eigenvalue is of
   * order √d and the stride changes it by order d. So a large system can keep M₀ and its factors.
   */
  static @Nullable Linearisation freezeBeforeFold(Homotopy homotopy, Linearisation from, double s) {
    if (homotopy.equation().freezes()
        && !Spectrum.isExact(from.z().length)
        && Stride.isBrief(from.s(), s)) {
      Matrix frozen = homotopy.equation().matrix(from.slopes(), homotopy.fraction(s));
      Spectrum change = homotopy.spectrum(from, frozen, from);
      if (max(1 - change.leastReal(), change.largest() - 1) <= NEGLIGIBLE_CHANGE) {
        Point point = homotopy.evaluate(from.z(), s);
        return point.isFinite() ? from.at(point) : null;
      }
    }
    return freeze(homotopy, from, s);
  }

  /**
   * The better of Euler's predictor z₀ − C⁻¹G(z₀, s) and the secant z₀ + Δs z'. Euler's suits a
   * stiff transient. The secant follows a narrow valley that moves, as in a fast limiter.
   *
   * @param velocity z' over the last stride, if there was one
   */
  static Point predict(
      Homotopy homotopy, Linearisation frozen, double width, double @Nullable [] velocity) {
    double[] correction = frozen.correction();
    Point euler = homotopy.evaluate(Vectors.minus(frozen.z(), correction), frozen.s());
    double[] weights = Corrector.weights(frozen, frozen.z());
    double[] remaining = frozen.solve(euler.residual());
    double ofEuler = Vectors.norm(remaining, weights);
    if (velocity == null || ofEuler <= GOOD_PREDICTION * Vectors.norm(correction, weights)) {
      return frozen.lu().isCostly()
          ? SecantIteration.improve(homotopy, frozen, euler, correction, remaining)
          : euler;
    }
    Point secant = homotopy.evaluate(Vectors.plus(frozen.z(), width, velocity), frozen.s());
    return secant.isFinite() && !(ofEuler <= Vectors.norm(frozen.solve(secant.residual()), weights))
        ? secant
        : euler;
  }
}
