package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.LEAST_EIGENVALUE;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_PROBE_ERROR;
import static dev.foldwatch.internal.homotopy.Thresholds.SAFETY;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.copySign;

import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.linear.Spectrum;
import dev.foldwatch.internal.linear.Vectors;

/**
 * Midway, dG/dz must be near the mean of the ends', or else pass the test of eigenvalues. This sees
 * an eigenvalue that crosses zero and returns, in a direction in which the root does not move.
 */
final class MidpointCriterion {
  private MidpointCriterion() {}

  /** Takes the branch's offset from the middle of the chord. */
  static boolean passes(Stride stride, double[] offset) {
    Homotopy homotopy = stride.homotopy();
    Chord chord = stride.chord();
    Point middle =
        homotopy.evaluate(
            Vectors.plus(chord.z(ChordNodes.MIDDLE), 1, offset), chord.s(ChordNodes.MIDDLE));
    if (probeError(stride, middle) <= MOST_PROBE_ERROR) {
      return true;
    }
    Spectrum spectrum =
        homotopy.spectrum(stride.to(), homotopy.jacobian(middle, stride.to().noise()), stride.to());
    return EigenvalueCriterion.ratio(spectrum, SAFETY * LEAST_EIGENVALUE, 1 / LEAST_EIGENVALUE)
        <= 1;
  }

  /** ‖M₁⁻¹(G(z + d) − G(z) − ((1 − θ) M₀ + θ M₁) d)‖/‖d‖, for one small d in a mixed direction. */
  private static double probeError(Stride stride, Point middle) {
    Linearisation to = stride.to();
    double[] z = middle.z();
    double[] widths = to.increments().widths();
    double[] beside =
        tabulate(z.length, i -> z[i] + copySign(Vectors.scatter(i), z[i]) * widths[i]);
    double[] shift = Vectors.minus(beside, z);
    double[] error =
        Vectors.minus(stride.homotopy().evaluate(beside, middle.s()).residual(), middle.residual());
    error = Vectors.plus(error, ChordNodes.MIDDLE - 1, stride.from().matrix().times(shift));
    error = Vectors.plus(error, -ChordNodes.MIDDLE, to.matrix().times(shift));
    return Vectors.norm(to.solve(error), widths);
  }
}
