package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.MONOTONE_SHARE;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_GROWTH;
import static dev.foldwatch.internal.homotopy.Thresholds.SLIGHT_SHARE;
import static java.lang.Math.abs;
import static java.lang.Math.copySign;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.signum;

import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/**
 * The branch must keep to the values that the chord has sampled. It lies about e(θ) = −L(θ)⁻¹G(θ)
 * from the chord.
 */
final class Excursion {
  /** Where the branch runs. */
  enum Course {
    /** Too near the chord to meet anything that it does not. */
    ON_CHORD,
    /** Off the chord, but with each unknown between its two ends. */
    BENT,
    /** Beyond both ends in some unknown, as at a turning point. */
    OVERSHOOTING,
    /** Out and back in a stiff transient, or not to be estimated. */
    UNKNOWN
  }

  private final StepEquation equation;
  private final double[] z;
  private final double[] change;
  private final double[] rows;

  private final double[] overshoots;

  Excursion(StepEquation equation) {
    this.equation = equation;
    z = new double[equation.size()];
    change = new double[z.length];
    rows = new double[z.length];

    overshoots = new double[z.length];
  }

  /** How far the last bent branch goes above or below both ends, where that is more than slight. */
  double[] overshoots() {
    return overshoots;
  }

  /**
   * Follows the branch along a sampled chord. If it is bent, {@code middle} receives its point
   * midway.
   */
  Course follow(KeptMatrix kept, Segment segment, ChordSamples samples, double[] middle) {

    int half = samples.intervals() / 2;
    if (keepsToChord(kept, segment, slope(segment, samples, half))
        && keepsToChord(kept, segment, firstSlope(segment, samples, half))) {
      return Course.ON_CHORD;
    }
    Arrays.fill(overshoots, 0);
    int stride = max(1, samples.intervals() / 4);
    // A stiff branch may swing out and back long before the first sample.
    double earliest = 1 / (MOST_GROWTH * kept.stiffness());
    for (double theta = samples.node(1) / MOST_GROWTH; theta > earliest; theta /= MOST_GROWTH) {
      firstSlope(segment, samples, 1);
      if (!locate(kept, segment, theta) || Vectors.largest(overshoots) > 0) {
        return Course.UNKNOWN;
      }
    }
    for (int k = 1; k < samples.intervals(); k++) {
      if (k == 1 || (k - half) % stride == 0) {
        slope(segment, samples, k);
        if (!locate(kept, segment, samples.node(k))) {
          return Course.UNKNOWN;
        }
      }
      if (k == half) {
        Vectors.copy(z, middle);
      }
    }
    return Vectors.largest(overshoots) > 0 ? Course.OVERSHOOTING : Course.BENT;
  }

  /** G(θ)/θ at a node. */
  private double[] slope(Segment segment, ChordSamples samples, int k) {
    if (!equation.freezes()) {
      Vectors.copy(samples.values(k), rows);
      return rows;
    }
    if (isOneStep() && equation.startsAtIdentity()) {
      return weighChange(samples.values(k), samples.values(samples.intervals()), rows);
    }
    double theta = samples.node(k);
    segment.point(theta, z);
    equation.residualOf(z, theta, samples.values(k), rows);
    double scale = 1 / theta;
    for (int i = 0; i < rows.length; i++) {
      rows[i] *= scale;
    }
    return rows;
  }

  /** Its limit at θ = 0: that at a node, with f from the start in place of the node's. */
  private double[] firstSlope(Segment segment, ChordSamples samples, int k) {
    if (!equation.freezes()) {
      return slope(segment, samples, 0);
    }
    if (isOneStep()) {
      return weighChange(samples.values(0), samples.values(samples.intervals()), rows);
    }
    slope(segment, samples, k);
    weighChange(samples.values(0), samples.values(k), z);
    for (int i = 0; i < rows.length; i++) {
      rows[i] += z[i];
    }
    return rows;
  }

  /** Without a past, G(θ)/θ differs from G(1) = 0 by its f alone. */
  private boolean isOneStep() {
    return equation.step().past().size() == 0;
  }

  private double[] weighChange(double[] values, double[] others, double[] weighed) {
    for (int i = 0; i < change.length; i++) {
      change[i] = values[i] - others[i];
    }
    equation.weigh(1, change, weighed);
    return weighed;
  }

  /**
   * Whether, for every θ, each unknown's part of θ L(θ)⁻¹v is slight, or else small and too slow to
   * turn that unknown back. Where L(0) = I, it begins as θv.
   */
  private boolean keepsToChord(KeptMatrix kept, Segment segment, double[] slope) {
    if (isMonotone(segment, slope, kept.bound(slope), kept.margin().weights())) {
      return true;
    }
    Vectors.copy(slope, change);
    kept.solve(change);
    return isMonotone(segment, slope, kept.margin().amplification(), change);
  }

  /** Takes the largest offsets as a multiple of a vector. */
  private boolean isMonotone(Segment segment, double[] slope, double factor, double[] offsets) {
    boolean knowsStart = equation.startsAtIdentity();
    for (int i = 0; i < slope.length; i++) {
      double offset = factor * abs(offsets[i]);
      double monotone = MONOTONE_SHARE * segment.travels[i] + segment.slight[i];
      if (!(offset <= segment.slight[i]
          || (knowsStart
              && abs(slope[i]) <= monotone
              && offset <= monotone
              && offset <= SLIGHT_SHARE * segment.sizes[i]))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Turns the slope in {@link #rows} into the branch's point in {@link #z}, and notes its
   * overshoots. It fails if an unknown overshoots both ways.
   */
  private boolean locate(KeptMatrix kept, Segment segment, double theta) {
    kept.solveAt(theta, rows);
    segment.point(theta, z);
    for (int i = 0; i < z.length; i++) {
      z[i] -= theta * rows[i];
      double from = segment.from[i];
      double to = segment.to[i];
      double beyond = z[i] - max(min(from, to), min(max(from, to), z[i]));
      if (!(abs(beyond) <= segment.slight[i])) {
        if (!Double.isFinite(beyond) || signum(beyond) * overshoots[i] < 0) {
          return false;
        }
        overshoots[i] = copySign(max(abs(beyond), abs(overshoots[i])), beyond);
      }
    }
    return true;
  }
}
