package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.homotopy.Thresholds.MOST_GROWTH;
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
    /** Too near the chord to meet anything else. */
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
  private final double[] limits;
  private final double[] overshoots;

  Excursion(StepEquation equation) {
    this.equation = equation;
    z = new double[equation.size()];
    change = new double[z.length];
    rows = new double[z.length];
    limits = new double[z.length];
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
    for (int i = 0; i < limits.length; i++) {
      limits[i] = segment.slight(i);
    }
    int half = samples.intervals() / 2;
    if (isSlight(kept, slope(segment, samples, half))
        && isSlight(kept, firstSlope(segment, samples, half))) {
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
      Vectors.copy(samples.rates(k), rows);
      return rows;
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
    // Without a past, G(θ)/θ differs from G(1) = 0 by its f alone.
    boolean oneStep = equation.step().past().size() == 0;
    double[] first = samples.values(0);
    double[] other = samples.values(oneStep ? samples.intervals() : k);
    for (int i = 0; i < change.length; i++) {
      change[i] = first[i] - other[i];
    }
    if (oneStep) {
      equation.weigh(1, change, rows);
    } else {
      slope(segment, samples, k);
      equation.weigh(1, change, z);
      for (int i = 0; i < rows.length; i++) {
        rows[i] += z[i];
      }
    }
    return rows;
  }

  /** Whether θ L(θ)⁻¹v is slight for every θ. */
  private boolean isSlight(KeptMatrix kept, double[] slope) {
    if (kept.isBounded(slope, limits)) {
      return true;
    }
    kept.solve(slope);
    double amplification = kept.margin().amplification();
    for (int i = 0; i < slope.length; i++) {
      slope[i] *= amplification;
    }
    return Vectors.isWithin(slope, limits);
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
      if (!(abs(beyond) <= limits[i])) {
        if (!Double.isFinite(beyond) || signum(beyond) * overshoots[i] < 0) {
          return false;
        }
        overshoots[i] = copySign(max(abs(beyond), abs(overshoots[i])), beyond);
      }
    }
    return true;
  }
}
