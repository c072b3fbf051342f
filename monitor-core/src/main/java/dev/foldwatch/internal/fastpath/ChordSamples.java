package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.AMPLY_RESOLVED;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.MOST_INTERVALS;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.SAMPLE_GAP;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.TYPICAL_ROUNDINGS;
import static dev.foldwatch.internal.homotopy.Thresholds.NARROWEST_GAP;
import static dev.foldwatch.internal.homotopy.Thresholds.PEAK_SHARE_OF_SIZE;
import static dev.foldwatch.internal.homotopy.Thresholds.PEAK_SHARE_OF_TRAVEL;
import static dev.foldwatch.internal.homotopy.Thresholds.RESOLVED;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.ulp;

import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Samples the model at m + 1 even points of the chord, and requires their m-th difference to vanish
 * to eight digits. The tail of a narrow peak or pole spoils that even from far away.
 *
 * <p>The samples are of f. A residual G holds f in proportion to θ, so there they are of (G(θ) − (1
 * − θ) G(0))/θ, which begins just after θ = 0.
 */
final class ChordSamples {
  /** Row m holds the weights of the m-th difference. */
  private static final double[][] DIFFERENCES = differences();

  private final StepEquation equation;
  private final double[] z;
  private final double[] lower;
  private final double[] upper;
  private final double[] limits;
  private final double[][] values = new double[MOST_INTERVALS + 1][0];
  private final double firstNode;
  private double[] atZero = {};
  private int intervals;

  /** The number of intervals that the last chord's curvature called for. */
  private int hint = 3;

  ChordSamples(StepEquation equation) {
    this.equation = equation;
    int size = equation.size();
    z = new double[size];
    lower = new double[size];
    upper = new double[size];
    limits = new double[size];
    firstNode = equation.freezes() ? 0 : NARROWEST_GAP;
  }

  private static double[][] differences() {
    double[][] rows = new double[MOST_INTERVALS + 1][];
    rows[0] = new double[] {1};
    for (int m = 1; m < rows.length; m++) {
      double[] last = rows[m - 1];
      rows[m] = tabulate(m + 1, k -> (k == 0 ? 0 : last[k - 1]) - (k == last.length ? 0 : last[k]));
    }
    return rows;
  }

  int intervals() {
    return intervals;
  }

  double node(int k) {
    return k == intervals ? 1 : firstNode + (1 - firstNode) * k / intervals;
  }

  /** The model's values at a node. Nobody changes them. */
  double[] values(int k) {
    return values[k];
  }

  /**
   * Samples a segment, and says whether the model is smooth on it.
   *
   * @param first the model's values at its start, or null if they are not known
   */
  boolean areSmooth(KeptMatrix kept, Segment segment, double @Nullable [] first, double[] last) {
    int needed = neededForPeaks(segment);
    intervals = min(MOST_INTERVALS, max(needed, hint));
    for (int k = 0; k < intervals; k++) {
      if (k == 0 && first != null && firstNode == 0) {
        Vectors.copy(first, slot(0));
      } else {
        sample(segment, k);
      }
    }
    Vectors.copy(last, slot(intervals));
    atZero = first == null ? atZero : first;
    while (!isResolved(kept, segment, intervals < 2 * needed)) {
      if (intervals == MOST_INTERVALS) {
        return false;
      }
      hint = intervals + 1;
      if (2 * intervals > MOST_INTERVALS) {
        hint = MOST_INTERVALS;
        return areSmooth(kept, segment, first, last);
      }
      halve(segment);
    }
    return true;
  }

  /** So many intervals leave no peak of the stated width between two samples. */
  private static int neededForPeaks(Segment segment) {
    double most = 1;
    for (int i = 0; i < segment.to.length; i++) {
      double travel = segment.travel(i);
      double halfWidth = PEAK_SHARE_OF_SIZE * min(abs(segment.from[i]), abs(segment.to[i]));
      if (travel > most * SAMPLE_GAP * halfWidth && travel > segment.floors[i]) {
        most = max(most, travel / (SAMPLE_GAP * max(halfWidth, PEAK_SHARE_OF_TRAVEL * travel)));
      }
    }
    return (int) ceil(most);
  }

  private double[] slot(int k) {
    if (values[k].length == 0) {
      values[k] = new double[z.length];
    }
    return values[k];
  }

  private void sample(Segment segment, int k) {
    double theta = node(k);
    segment.point(theta, z);
    equation.modelValues(z, theta, slot(k));
  }

  private void halve(Segment segment) {
    for (int k = intervals; k > 0; k--) {
      double[] spare = values[2 * k];
      values[2 * k] = values[k];
      values[k] = spare;
    }
    intervals *= 2;
    for (int k = 1; k < intervals; k += 2) {
      sample(segment, k);
    }
  }

  /**
   * The m-th difference is that of two of the order m − 1.
   *
   * @param sparse whether a peak's tails in two samples could be so small as to cancel. They cannot
   *     cancel in both of the lower differences, so then both must vanish.
   */
  private boolean isResolved(KeptMatrix kept, Segment segment, boolean sparse) {
    difference();
    double excess = excess(sparse);
    if (!(excess <= 1) || !equation.freezes()) {
      allowForNoise(kept, segment);
      excess = excess(sparse);
    }
    if (intervals > 2
        && intervals <= hint
        && excess <= AMPLY_RESOLVED
        && excess(true) <= AMPLY_RESOLVED) {
      hint = intervals - 1;
    }
    return excess <= 1;
  }

  private void difference() {
    double[] weights = DIFFERENCES[intervals - 1];
    Arrays.fill(lower, 0);
    Arrays.fill(upper, 0);
    for (int k = 0; k <= intervals; k++) {
      double[] sample = rates(k);
      double early = k < intervals ? weights[k] : 0;
      double late = k > 0 ? weights[k - 1] : 0;
      for (int i = 0; i < lower.length; i++) {
        lower[i] += early * sample[i];
        upper[i] += late * sample[i];
      }
    }
    double[] first = values[0];
    double[] middle = values[intervals / 2];
    double[] last = values[intervals];
    for (int i = 0; i < limits.length; i++) {
      limits[i] =
          RESOLVED * max(abs(middle[i]), max(abs(first[i]), abs(last[i]))) + Double.MIN_NORMAL;
    }
  }

  /** A sample as f. The array is valid until the next call. */
  double[] rates(int k) {
    if (firstNode == 0) {
      return values[k];
    }
    double theta = node(k);
    for (int i = 0; i < z.length; i++) {
      z[i] = (values[k][i] - (1 - theta) * atZero[i]) / theta;
    }
    return z;
  }

  /** The largest difference, as a share of its limit; infinite if one is not finite. */
  private double excess(boolean ofLowerOrder) {
    double most = 0;
    for (int i = 0; i < limits.length; i++) {
      double size = ofLowerOrder ? max(abs(lower[i]), abs(upper[i])) : abs(upper[i] - lower[i]);
      if (!(size <= most * limits[i])) {
        most = size < Double.POSITIVE_INFINITY ? size / limits[i] : Double.POSITIVE_INFINITY;
        if (most == Double.POSITIVE_INFINITY) {
          break;
        }
      }
    }
    return most;
  }

  /**
   * Errors of the size e in the samples, from their terms' rounding and from that of t, add up to
   * 2ᵐe.
   */
  private void allowForNoise(KeptMatrix kept, Segment segment) {
    Step step = equation.step();
    double gain = (1 << intervals) + (firstNode == 0 ? 0 : 2 / firstNode);
    double perTravel = gain * ulp(step.t()) / abs(step.h()) + (firstNode == 0 ? 0 : RESOLVED);
    for (int i = 0; i < z.length; i++) {
      z[i] =
          gain * TYPICAL_ROUNDINGS * Vectors.EPSILON * segment.sizes[i]
              + perTravel * segment.travel(i);
    }
    double[] noise = kept.terms(z);
    for (int i = 0; i < limits.length; i++) {
      limits[i] += noise[i] + perTravel * abs(values[intervals][i] - values[0][i]);
    }
  }
}
