package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.KINK_DEFECT;

import dev.foldwatch.internal.linear.Vectors;

/**
 * Over a brief stride the model may have a kink in y, or a jump in t. Then the residual is sampled
 * at the new s alone, and its slopes must lie between those of the matrices C and M₁ at the ends.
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
    Chord chord = stride.chordAtEnd();
    SlopeHull hull = new SlopeHull(stride.frozen().matrix(), stride.to().matrix(), norm.move);
    ChordSampler.Result samples =
        ChordSampler.sample(
            chord,
            chord.residual(ChordNodes.MIDDLE),
            norm,
            (start, end, rise) -> hull.excess(rise, end - start));
    return new Result(
        samples.ratio(), samples.polynomial() == null || hasKinkAtAnEnd(stride, norm));
  }

  /** Samples miss a kink at an end, but G(1) − G(0) = (C + M₁) Δz/2 then fails badly. */
  private static boolean hasKinkAtAnEnd(Stride stride, StrideNorm norm) {
    double[] change = norm.slopeChange();
    double[] rise =
        Vectors.minus(stride.to().point().residual(), stride.frozen().point().residual());
    double[] defect =
        Vectors.plus(Vectors.minus(rise, stride.to().matrix().times(norm.move)), 0.5, change);
    return norm.inMoves(defect) >= KINK_DEFECT * norm.inMoves(change);
  }
}
