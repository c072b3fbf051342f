package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.AMPLY_RESOLVED;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.MOST_INTERVALS;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.TYPICAL_ROUNDINGS;
import static dev.foldwatch.internal.homotopy.Thresholds.NARROWEST_GAP;
import static dev.foldwatch.internal.homotopy.Thresholds.RESOLVED;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.ulp;

import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Samples the model at m + 1 even points of the chord, and requires their m-th difference to vanish
 * to eight digits. The tail of a narrow peak or pole spoils that even from far away.
 *
 * <p>The samples are of f. A residual G holds f in proportion to θ, so there they are of (G(θ) − (1
 * − θ) G(0))/θ, which begins just after θ = 0.
 */
final class ChordSamples {
  /** Samples are differenced so many at a time. */
  private static final int GROUP = 4;

  /** Row m holds the weights of the m-th difference, after one zero and before some more. */
  private static final double[][] DIFFERENCES = differences();

  private final StepEquation equation;
  private final double[] z;
  private final double[] lower;
  private final double[] upper;
  private final double[] noise;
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
    noise = new double[size];
    firstNode = equation.freezes() ? 0 : NARROWEST_GAP;
  }

  private static double[][] differences() {
    double[][] rows = new double[MOST_INTERVALS + 1][];
    rows[0] = tabulate(MOST_INTERVALS + 1 + GROUP, k -> k == 1 ? 1 : 0);
    for (int m = 1; m < rows.length; m++) {
      double[] last = rows[m - 1];
      rows[m] = tabulate(last.length, k -> k == 0 ? 0 : last[k - 1] - last[k]);
    }
    return rows;
  }

  int intervals() {
    return intervals;
  }

  double node(int k) {
    return k == intervals ? 1 : firstNode + (1 - firstNode) * k / intervals;
  }

  /** The sample at a node. Nobody changes it. */
  double[] values(int k) {
    return values[k];
  }

  /**
   * Samples a segment, and says whether the model is smooth on it.
   *
   * @param first the model's values at its start, or null if they are not known
   */
  boolean areSmooth(KeptMatrix kept, Segment segment, double @Nullable [] first, double[] last) {
    int needed = segment.intervalsForPeaks();
    intervals = min(MOST_INTERVALS, max(needed, hint));
    atZero = first == null ? atZero : first;
    for (int k = 0; k < intervals; k++) {
      if (k == 0 && first != null && firstNode == 0) {
        Vectors.copy(first, slot(0));
      } else {
        sample(segment, k);
      }
    }
    Vectors.copy(last, slot(intervals));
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

  private double[] slot(int k) {
    if (values[k].length == 0) {
      values[k] = new double[z.length];
    }
    return values[k];
  }

  private void sample(Segment segment, int k) {
    double theta = node(k);
    double[] sample = slot(k);
    equation.modelValues(segment.from, theta, segment.move, theta, sample);
    for (int i = 0; firstNode > 0 && i < sample.length; i++) {
      sample[i] = (sample[i] - (1 - theta) * atZero[i]) / theta;
    }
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
    // Errors of the size e in the samples, from their terms' rounding and t's, add up to 2ᵐe.
    Step step = equation.step();
    double gain = (1 << intervals) + (firstNode == 0 ? 0 : 2 / firstNode);
    double perSize = gain * TYPICAL_ROUNDINGS * Vectors.EPSILON;
    double perTravel = gain * ulp(step.t()) / abs(step.h()) + (firstNode == 0 ? 0 : RESOLVED);
    double[] ownTerms = kept.ownTerms();
    for (int i = 0; i < z.length; i++) {
      z[i] = perSize * segment.sizes[i] + perTravel * segment.travels[i];
      noise[i] = ownTerms[i] * z[i];
    }
    // Mostly the diagonal's share of the noise is enough, and spares the product with the matrix.
    return vanishes(noise, perTravel, sparse) || vanishes(kept.terms(z), perTravel, sparse);
  }

  private void difference() {
    double[] weights = DIFFERENCES[intervals - 1];
    for (int k = 0; k <= intervals; k += GROUP) {
      // A group past the last sample repeats it, with the weight zero.
      double[] first = values[k];
      double[] second = values[min(k + 1, intervals)];
      double[] third = values[min(k + 2, intervals)];
      double[] fourth = values[min(k + 3, intervals)];
      double w0 = weights[k];
      double w1 = weights[k + 1];
      double w2 = weights[k + 2];
      double w3 = weights[k + 3];
      double w4 = weights[k + 4];
      for (int i = 0; i < lower.length; i++) {
        double early = w1 * first[i] + w2 * second[i] + (w3 * third[i] + w4 * fourth[i]);
        double late = w0 * first[i] + w1 * second[i] + (w2 * third[i] + w3 * fourth[i]);
        lower[i] = k == 0 ? early : lower[i] + early;
        upper[i] = k == 0 ? late : upper[i] + late;
      }
    }
  }

  /** Whether each difference is within its limit. If all are amply so, it lowers the hint. */
  private boolean vanishes(double[] allowed, double perChange, boolean sparse) {
    double[] first = values[0];
    double[] last = values[intervals];
    boolean amply = true;
    for (int i = 0; i < allowed.length; i++) {
      double limit =
          RESOLVED * larger(first[i], last[i])
              + perChange * abs(last[i] - first[i])
              + allowed[i]
              + Double.MIN_NORMAL;
      double ofOrder = abs(upper[i] - lower[i]);
      double ofLowerOrder = larger(lower[i], upper[i]);
      if (!(ofOrder < Double.POSITIVE_INFINITY && (sparse ? ofLowerOrder : ofOrder) <= limit)) {
        return false;
      }
      amply &= ofLowerOrder <= AMPLY_RESOLVED * limit;
    }
    if (amply && intervals > 2 && intervals <= hint) {
      hint = intervals - 1;
    }
    return true;
  }

  private static double larger(double one, double other) {
    return abs(one) > abs(other) ? abs(one) : abs(other);
  }
}
