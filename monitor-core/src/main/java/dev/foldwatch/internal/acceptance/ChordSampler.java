package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.CONFIRMED;
import static dev.foldwatch.internal.homotopy.Thresholds.KINK_GAP;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_POLYNOMIAL_POINTS;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_SLOPE_ERROR;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_SPLITS;
import static dev.foldwatch.internal.homotopy.Thresholds.NARROWEST_GAP;
import static dev.foldwatch.internal.homotopy.Thresholds.RESOLVED;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Samples the residual along a chord, and tests its slope between the samples.
 *
 * <p>It goes on until a polynomial predicts the samples to eight digits, which the tail of a narrow
 * pole or peak spoils even from far away. If no polynomial does, the roughest intervals are halved
 * until the feature's slope shows.
 */
final class ChordSampler {
  /** The eighth difference, scaled so that an error in the middle sample counts once. */
  private static final double[] EIGHTH =
      DoubleStream.of(1, -8, 28, -56, 70, -56, 28, -8, 1).map(weight -> weight / 70).toArray();

  /** An unresolved chord is first cut into this many intervals of eight gaps. */
  private static final int INTERVALS = 4;

  /** Gives the error in the rise of the residual from one θ to another. */
  interface SlopeError {
    double[] of(double start, double end, double[] rise);
  }

  /**
   * What the samples showed.
   *
   * @param ratio the largest error of a slope, as a share of its limit
   * @param polynomial the residual along the chord, or null if it was not resolved
   * @param rough whether halving failed to make it smooth, as at a kink
   */
  record Result(double ratio, @Nullable Interpolant polynomial, boolean rough) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Interval(double start, double gap, double[][] values, double roughness) {}

  private final Chord chord;
  private final StrideNorm norm;
  private final SlopeError slopeError;
  private double ratio;

  private ChordSampler(Chord chord, StrideNorm norm, SlopeError slopeError) {
    this.chord = chord;
    this.norm = norm;
    this.slopeError = slopeError;
  }

  /** Samples a chord, given the residual at {@link ChordNodes#MIDDLE}. */
  static Result sample(Chord chord, double[] middle, StrideNorm norm, SlopeError slopeError) {
    ChordSampler sampler = new ChordSampler(chord, norm, slopeError);
    Interpolant polynomial = sampler.resolve(middle);
    boolean rough = polynomial == null && sampler.ratio <= 1 && sampler.subdivide();
    return new Result(sampler.ratio, polynomial, rough);
  }

  private @Nullable Interpolant resolve(double[] middle) {
    TreeMap<Double, double[]> samples =
        new TreeMap<>(
            Map.of(
                0.0,
                chord.from().residual(),
                ChordNodes.MIDDLE,
                middle,
                1.0,
                chord.to().residual()));
    Interpolant polynomial = new Interpolant();
    samples.forEach(polynomial::add);
    int used = 1;
    for (boolean resolved = false; !resolved; used++) {
      if (polynomial.points() == MOST_POLYNOMIAL_POINTS) {
        return null;
      }
      double node = ChordNodes.node(used);
      double[] value = chord.residual(node);
      resolved = predicts(polynomial, node, value, RESOLVED);
      double before = samples.lowerKey(node);
      double after = samples.higherKey(node);
      testSlope(before, requireNonNull(samples.get(before)), node, value);
      testSlope(node, value, after, requireNonNull(samples.get(after)));
      if (!(ratio <= 1)) {
        return null;
      }
      samples.put(node, value);
      polynomial.add(node, value);
    }
    // The polynomial takes no more points: it could absorb the tail of a peak.
    int needed =
        ChordNodes.needed(chord.homotopy().scales().origin(), chord.from().z(), chord.to().z());
    for (; used < needed; used++) {
      if (!confirms(polynomial, ChordNodes.node(used))) {
        return null;
      }
    }
    // At s = 0 the residual is zero whatever the model does, so the start says nothing about it.
    return chord.from().s() > 0 || confirms(polynomial, NARROWEST_GAP) ? polynomial : null;
  }

  private boolean confirms(Interpolant polynomial, double node) {
    return predicts(polynomial, node, chord.residual(node), CONFIRMED);
  }

  /** The model enters the residual in proportion to s, and so does the error that is allowed. */
  private boolean predicts(Interpolant polynomial, double node, double[] value, double share) {
    double[] miss = Vectors.minus(value, polynomial.value(node));
    return roughness(miss, share * chord.s(node) / chord.s(1), polynomial.noiseFactor(node)) <= 1;
  }

  private double roughness(double[] miss, double share, double noiseFactor) {
    double worst = 0;
    for (int i = 0; i < miss.length; i++) {
      worst = max(worst, abs(miss[i]) / (share * norm.rowMove[i] + noiseFactor * norm.rowNoise[i]));
    }
    return worst;
  }

  /** The error of a slope grows as the square of the stride, hence the root. */
  private void testSlope(double start, double[] first, double end, double[] last) {
    double error = norm.inMoves(slopeError.of(start, end, Vectors.minus(last, first)));
    ratio = max(ratio, sqrt(error / max(end - start, NARROWEST_GAP) / MOST_SLOPE_ERROR));
  }

  /** Says whether some part of the chord stayed rough. */
  private boolean subdivide() {
    int gaps = EIGHTH.length - 1;
    PriorityQueue<Interval> intervals =
        new PriorityQueue<>(Comparator.comparingDouble(Interval::roughness).reversed());
    double[] first = chord.from().residual();
    for (int k = 0; k < INTERVALS && ratio <= 1; k++) {
      double[][] values = new double[gaps + 1][];
      values[0] = first;
      intervals.add(filled(k / (double) INTERVALS, 1.0 / (INTERVALS * gaps), values));
      first = values[gaps];
    }
    boolean rough = false;
    for (int split = 0; split < MOST_SPLITS && ratio <= 1; split++) {
      Interval roughest = intervals.remove();
      if (roughest.roughness <= 1) {
        return rough;
      }
      rough |= roughest.gap < KINK_GAP;
      for (int half = 0; half <= gaps / 2 && ratio <= 1; half += gaps / 2) {
        double[][] values = new double[gaps + 1][];
        for (int k = 0; k <= gaps / 2; k++) {
          values[2 * k] = roughest.values[half + k];
        }
        intervals.add(filled(roughest.start + half * roughest.gap, roughest.gap / 2, values));
      }
    }
    return true;
  }

  /** Takes the samples that an interval lacks. One at the narrowest gap counts as smooth. */
  private Interval filled(double start, double gap, double[][] values) {
    double[] difference = new double[norm.move.length];
    for (int k = 0; k < values.length && ratio <= 1; k++) {
      values[k] = values[k] == null ? chord.residual(start + k * gap) : values[k];
      difference = Vectors.plus(difference, EIGHTH[k], values[k]);
      if (k > 0) {
        testSlope(start + (k - 1) * gap, values[k - 1], start + k * gap, values[k]);
      }
    }
    double noiseFactor = Arrays.stream(EIGHTH).map(Math::abs).sum();
    return new Interval(
        start,
        gap,
        values,
        gap < NARROWEST_GAP / 2 ? 0 : roughness(difference, RESOLVED, noiseFactor));
  }
}
