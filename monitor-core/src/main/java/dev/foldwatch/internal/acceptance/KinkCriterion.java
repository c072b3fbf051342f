package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.KINK_DEFECT;

import dev.foldwatch.internal.linear.Vectors;

/**
 * Over a brief stride the model may have a kink in y, or a jump in t. Then the residual is sampled
 * at the new s alone, and its slopes must lie between those of the matrices C and M₁ at the ends.
 *
 * <p>That holds row by row. Entry by entry, the range would admit the whole S-curve of an ignition,
 * whose rate has terms that cancel.
 */
final class KinkCriterion {
  private KinkCriterion() {}

  /**
   * What the chord showed.
   *
   * @param kinked whether the slope jumps, so that a shorter stride would not make it change less
   */
  record Result(double ratio, boolean kinked) {}

  static Result test(Stride stride, StrideNorm norm) {
    Chord chord = stride.atEnd().chord();
    SlopeHull hull = SlopeHull.ofRows(stride.frozen().matrix(), stride.to().matrix(), norm.move);
    ChordSampler.Result samples =
        ChordSampler.sample(
            chord,
            chord.residual(ChordNodes.MIDDLE),
            norm,
            (start, end, rise) -> hull.excess(rise, end - start));
    Interpolant polynomial = samples.polynomial();
    return new Result(
        samples.ratio(), polynomial == null ? samples.rough() : hasKinkAtAnEnd(polynomial, norm));
  }

  /** Samples miss a kink at an end, but their polynomial then fails p'(1) − p'(0) = (M₁ − C) Δz. */
  private static boolean hasKinkAtAnEnd(Interpolant polynomial, StrideNorm norm) {
    double[] change = norm.slopeChange();
    double[] sampled = Vectors.minus(polynomial.slope(1), polynomial.slope(0));
    return norm.inMoves(Vectors.minus(change, sampled)) >= KINK_DEFECT * norm.inMoves(change);
  }
}
