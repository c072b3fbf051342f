package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.SAMPLE_GAP;
import static dev.foldwatch.internal.homotopy.Thresholds.PEAK_SHARE_OF_SIZE;
import static dev.foldwatch.internal.homotopy.Thresholds.PEAK_SHARE_OF_TRAVEL;
import static dev.foldwatch.internal.homotopy.Thresholds.SLIGHT_OVERSHOOT;
import static dev.foldwatch.internal.homotopy.Thresholds.SLIGHT_SHARE;
import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.max;
import static java.lang.Math.min;

/** The straight line from the branch's start to its end. It is reused from step to step. */
final class Segment {
  final double[] from;
  final double[] to;

  /** A change of an unknown below this is noise. */
  final double[] floors;

  /** Each unknown's magnitude over the step, plus its floor. */
  final double[] sizes;

  /** The end less the start. */
  final double[] move;

  /** How far each unknown moves. */
  final double[] travels;

  /** A distance from the line that is too small to reach a new feature of the model. */
  final double[] slight;

  private boolean isFinite;
  private boolean nearsZero;
  private int intervalsForPeaks;

  Segment(int size) {
    from = new double[size];
    to = new double[size];
    floors = new double[size];
    sizes = new double[size];
    move = new double[size];
    travels = new double[size];
    slight = new double[size];
  }

  /**
   * Updates all that follows from the ends, in one pass: for a small state, passes are the cost.
   */
  void measure() {
    double sum = 0;
    double intervals = 1;
    boolean near = false;
    for (int i = 0; i < sizes.length; i++) {
      double first = abs(from[i]);
      double last = abs(to[i]);
      double least = first < last ? first : last;
      move[i] = to[i] - from[i];
      double travel = abs(move[i]);
      double size = (first < last ? last : first) + floors[i];
      sizes[i] = size;
      travels[i] = travel;
      slight[i] = SLIGHT_SHARE * travel + SLIGHT_OVERSHOOT * size + floors[i];
      sum += travel + size;
      if (travel > intervals * (SAMPLE_GAP * PEAK_SHARE_OF_SIZE) * least && travel > floors[i]) {
        double halfWidth = max(PEAK_SHARE_OF_SIZE * least, PEAK_SHARE_OF_TRAVEL * travel);
        intervals = max(intervals, travel / (SAMPLE_GAP * halfWidth));
      }
      near |= travel > least && nearsZero(i);
    }
    isFinite = Double.isFinite(sum);
    nearsZero = near;
    intervalsForPeaks = (int) ceil(intervals);
  }

  boolean isFinite() {
    return isFinite;
  }

  /** So many intervals leave no peak of the stated width between two samples. */
  int intervalsForPeaks() {
    return intervalsForPeaks;
  }

  /** Whether any unknown passes zero or comes near it. */
  boolean nearsZero() {
    return nearsZero;
  }

  boolean nearsZero(int i) {
    boolean near =
        (from[i] < 0) != (to[i] < 0) || min(abs(from[i]), abs(to[i])) < SLIGHT_SHARE * travels[i];
    return near && from[i] != 0 && travels[i] > floors[i];
  }

  /** The point at the share θ of the way. */
  void point(double theta, double[] z) {
    for (int i = 0; i < z.length; i++) {
      z[i] = from[i] + theta * move[i];
    }
  }
}
