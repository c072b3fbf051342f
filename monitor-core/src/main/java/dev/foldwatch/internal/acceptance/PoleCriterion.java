package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.NARROWEST_GAP;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.stream.IntStream;

/**
 * A brief stride may cross a jump of the model in t, but no pole: there the branch goes to
 * infinity, although dG/dz may stay as it is. So g(θ) = G(z₀, s₀ + θ Δs) must be bounded.
 */
final class PoleCriterion {
  /**
   * Each round cuts its interval into so many parts, and keeps the two around the largest sample.
   */
  private static final int PARTS = 8;

  /** These take the samples 4¹⁰ times nearer to a pole... */
  private static final int ROUNDS = 10;

  /** ...so even one like 1/√ grows by more than this. */
  private static final double POLE_GROWTH = 100;

  private PoleCriterion() {}

  static boolean passes(Stride stride, StrideNorm norm) {
    if (!stride.homotopy().isPrincipal()) {
      return true;
    }
    Chord inTime = new Chord(stride.homotopy(), stride.from().point(), stride.frozen().point());
    return (isBetweenEnds(inTime, NARROWEST_GAP, norm)
            && isBetweenEnds(inTime, 1 - NARROWEST_GAP, norm))
        || isBounded(inTime, norm);
  }

  /**
   * |g| grows towards a pole from both sides, so beside one end it leaves the range of the ends.
   */
  private static boolean isBetweenEnds(Chord chord, double theta, StrideNorm norm) {
    double[] first = chord.from().residual();
    double[] last = chord.to().residual();
    double[] value = chord.residual(theta);
    return IntStream.range(0, value.length)
        .allMatch(
            i ->
                value[i] >= min(first[i], last[i]) - norm.rowNoise[i]
                    && value[i] <= max(first[i], last[i]) + norm.rowNoise[i]);
  }

  private static boolean isBounded(Chord chord, StrideNorm norm) {
    double start = 0;
    double gap = 1.0 / PARTS;
    double first = 0;
    double largest = 0;
    for (int round = 0; round <= ROUNDS; round++, gap *= 2.0 / PARTS) {
      int peak = 0;
      largest = 0;
      for (int k = 0; k <= PARTS; k++) {
        double size = norm.inMoves(chord.residual(start + k * gap));
        peak = size > largest ? k : peak;
        largest = max(largest, size);
      }
      first = round == 0 ? largest : first;
      start += gap * max(0, min(PARTS - 2, peak - 1));
    }
    return Double.isFinite(largest) && largest <= POLE_GROWTH * first;
  }
}
