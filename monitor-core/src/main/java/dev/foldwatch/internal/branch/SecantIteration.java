package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Thresholds.NEARLY_CONVERGED;
import static java.lang.Math.abs;

import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.linear.Vectors;

/**
 * Improves Euler's prediction with no new matrix, by Anderson's method of depth one. With the
 * correction c = C⁻¹G(z), and Δ for the change since the last iterate:
 *
 * <pre>z ← z − c − γ Δ(z − c),   γ = ⟨c, Δc⟩/⟨Δc, Δc⟩</pre>
 *
 * <p>Near a fold, C is wrong in one direction, in which this is the secant method. It spares the
 * corrector a Jacobian and its factors.
 */
final class SecantIteration {
  /** More iterations cost as much as the factors that they spare. */
  private static final int ITERATIONS = 5;

  /** Corrections in the ratio ρ give γ = ρ/(ρ − 1). Past ρ = 1/2, there may be no root to find. */
  private static final double MOST_EXTRAPOLATION = 1;

  private SecantIteration() {}

  /** Takes Euler's prediction, and the corrections at the frozen point and at that one. */
  static Point improve(
      Homotopy homotopy, Linearisation frozen, Point euler, double[] first, double[] second) {
    double[] weights = Corrector.weights(frozen, euler.z());
    Point point = euler;
    double[] earlier = first;
    double[] earlierTarget = euler.z();
    double[] correction = second;
    for (int k = 0; k < ITERATIONS && !isNear(frozen, point, correction); k++) {
      double[] change = Vectors.minus(correction, earlier);
      double gamma =
          Vectors.dot(correction, change, weights) / Vectors.dot(change, change, weights);
      if (!(abs(gamma) <= MOST_EXTRAPOLATION)) {
        break;
      }
      double[] target = Vectors.minus(point.z(), correction);
      Point next =
          homotopy.evaluate(
              Vectors.plus(target, -gamma, Vectors.minus(target, earlierTarget)), point.s());
      double[] remaining = frozen.solve(next.residual());
      if (!(Vectors.norm(remaining, weights) < Vectors.norm(correction, weights))) {
        break;
      }
      point = next;
      earlier = correction;
      earlierTarget = target;
      correction = remaining;
    }
    return point;
  }

  /** Whether the corrector would take the root's own Jacobian here. */
  private static boolean isNear(Linearisation frozen, Point point, double[] correction) {
    for (int i = 0; i < correction.length; i++) {
      double move = abs(point.z()[i] - frozen.z()[i]);
      if (!(abs(correction[i]) <= NEARLY_CONVERGED * move + frozen.resolution(i))) {
        return false;
      }
    }
    return true;
  }
}
