package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.MEASURABLE;
import static dev.foldwatch.internal.homotopy.Thresholds.SLIGHT_OVERSHOOT;
import static dev.foldwatch.internal.homotopy.Thresholds.SLIGHT_SHARE;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.signum;
import static java.lang.Math.sqrt;

import dev.foldwatch.internal.homotopy.Scales;
import dev.foldwatch.internal.linear.Vectors;

/**
 * No unknown may overshoot both ends of a stride and come back. The chord would miss the values
 * that it took meanwhile, and with them any threshold that it met.
 *
 * <p>Where the residual leaves an end of the chord with the slope g, the branch leaves it with
 * −M⁻¹g.
 */
final class OvershootCriterion {
  private OvershootCriterion() {}

  /**
   * Where the branch runs.
   *
   * @param offset its offset from the middle of the chord
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Result(double ratio, double[] offset) {}

  static Result test(Stride stride, StrideNorm norm, Interpolant residual) {
    double[] early = stride.from().solve(residual.slope(0));
    double[] late =
        stride.to().solve(Vectors.plus(new double[early.length], -1, residual.slope(1)));
    Scales scales = stride.homotopy().scales();
    double[] offset = new double[early.length];
    double worst = 0;
    for (int i = 0; i < offset.length; i++) {
      // The matrix midway is the mean of the ends', so the offset is the harmonic mean of theirs.
      offset[i] = signum(early[i]) * late[i] > 0 ? -2 / (1 / early[i] + 1 / late[i]) / 4 : 0;
      double origin = scales.origin()[i];
      double travel = max(abs(stride.from().z()[i] - origin), abs(stride.to().z()[i] - origin));
      double allowed =
          SLIGHT_SHARE * (travel + norm.unit[i])
              + SLIGHT_OVERSHOOT * scales.size(stride.to().z(), i)
              + MEASURABLE * stride.to().resolution(i);
      double move = norm.move[i];
      worst = max(worst, overshoot(move - early[i], move, move + late[i]) / allowed);
    }
    // An overshoot grows as the square of the stride.
    return new Result(sqrt(worst), offset);
  }

  /** How far a curve from 0 to {@code move} with these slopes at its ends may leave that range. */
  static double overshoot(double first, double move, double last) {
    if (signum(first) * last < 0) {
      // It turns once, short of where the two tangents meet.
      double meeting = (move - last) / (first - last);
      double apex = first * meeting;
      return meeting > 0 && meeting < 1
          ? max(apex - max(0, move), min(0, move) - apex)
          : min(abs(first), abs(last));
    }
    return signum(first) * move < 0 ? min(abs(first), abs(last)) : 0;
  }
}
