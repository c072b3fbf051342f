package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.MOST_BEND;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.max;
import static java.util.Objects.requireNonNullElse;

import dev.foldwatch.internal.linear.Vectors;

/**
 * Between a stride's ends, the residual must be near the parabola that a linear model gives:
 *
 * <pre>G(θ) ≈ (1 − θ) G(0) + θ G(1) + θ (1 − θ) b</pre>
 *
 * <p>An S-curve, a switch or a pole shows as a slope that strays from the parabola's.
 */
final class ChordCriterion {
  private ChordCriterion() {}

  /**
   * What the chord showed.
   *
   * @param bend M₁⁻¹b/4: how far the branch lies from the chord's middle, with the sign reversed
   * @param residual G(θ): its polynomial, or if that was not found, the parabola
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Result(double ratio, double[] bend, Interpolant residual) {}

  static Result test(Stride stride, StrideNorm norm) {
    Chord chord = stride.chord();
    double[] first = chord.from().residual();
    double[] last = chord.to().residual();
    double theta = ChordNodes.MIDDLE;
    double[] middle = chord.residual(theta);
    Interpolant parabola = new Interpolant();
    parabola.add(0, first);
    parabola.add(1, last);
    double[] bulge =
        Vectors.plus(
            new double[first.length],
            1 / (theta * (1 - theta)),
            Vectors.minus(middle, parabola.value(theta)));
    parabola.add(theta, middle);

    double[] bend = norm.displacement(tabulate(bulge.length, i -> bulge[i] / 4));
    double ratio = Vectors.norm(bend, norm.unit) / MOST_BEND;
    if (!(ratio <= 1)) {
      return new Result(ratio, bend, parabola);
    }
    double[] line = Vectors.minus(last, first);
    ChordSampler.Result samples =
        ChordSampler.sample(
            chord,
            middle,
            norm,
            (start, end, rise) ->
                Vectors.plus(
                    Vectors.plus(rise, start - end, line),
                    (start - end) * (1 - start - end),
                    bulge));
    return new Result(
        max(ratio, samples.ratio()), bend, requireNonNullElse(samples.polynomial(), parabola));
  }
}
