package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.LEAST_EIGENVALUE;
import static dev.foldwatch.internal.homotopy.Thresholds.SAFETY;
import static dev.foldwatch.internal.homotopy.Thresholds.STRAIGHT_STRIDE;
import static java.lang.Math.max;

import java.util.OptionalDouble;

/** Accepts a stride only on evidence that it stayed on one regular sheet. Convergence is none. */
public final class AcceptanceTests {
  private AcceptanceTests() {}

  public static Assessment assess(Stride stride) {
    EigenvalueCriterion.Result eigenvalues = EigenvalueCriterion.test(stride);
    double ratio = eigenvalues.ratio();
    double shrinkage = eigenvalues.shrinkage();
    boolean mild = shrinkage >= LEAST_EIGENVALUE;
    Assessment smooth = mild ? asSmooth(stride, ratio, shrinkage) : Assessment.refused(ratio);
    if (smooth.isAccepted() || !Stride.isBrief(stride.from().s(), stride.to().s())) {
      return smooth;
    }
    return (mild || EigenvalueCriterion.staysRegular(stride)) && crossesKink(stride, mild)
        ? new Assessment(SAFETY / 2, mild ? shrinkage : 1)
        : smooth;
  }

  private static Assessment asSmooth(Stride stride, double ofEigenvalues, double shrinkage) {
    StrideNorm norm = StrideNorm.smooth(stride);
    ChordCriterion.Result chord = ChordCriterion.test(stride, norm);
    double ratio = max(ofEigenvalues, chord.ratio());
    if (!(ratio <= 1)) {
      return Assessment.refused(ratio);
    }
    if (stride.to().s() - stride.from().s() > STRAIGHT_STRIDE * stride.to().s()) {
      OvershootCriterion.Result course = OvershootCriterion.test(stride, norm, chord.residual());
      ratio = max(ratio, course.ratio());
      if (!(ratio <= 1)) {
        return Assessment.refused(ratio);
      }
      if (!MidpointCriterion.passes(stride, course.offset())) {
        return Assessment.FAILED;
      }
    }
    OptionalDouble sudden =
        ZeroCrossingCriterion.firstSudden(stride, stride.chord(), norm, chord.bend());
    return sudden.isPresent()
        ? Assessment.refused(1 / sudden.getAsDouble())
        : new Assessment(ratio, shrinkage);
  }

  private static boolean crossesKink(Stride stride, boolean mild) {
    StrideNorm norm = StrideNorm.kinked(stride);
    KinkCriterion.Result chord = KinkCriterion.test(stride, norm);
    double[] noOffset = new double[stride.size()];
    // A mild change may be a small, smooth S-curve, which the range of slopes can admit.
    return chord.ratio() <= 1
        && (mild ? MidpointCriterion.passes(stride.atEnd(), noOffset) : chord.kinked())
        && ZeroCrossingCriterion.firstSudden(stride, stride.atEnd().chord(), norm, noOffset)
            .isEmpty()
        && PoleCriterion.passes(stride, norm);
  }
}
