package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.homotopy.Thresholds.SLIGHT_OVERSHOOT;
import static dev.foldwatch.internal.homotopy.Thresholds.SLIGHT_SHARE;
import static java.lang.Math.abs;
import static java.lang.Math.max;

/** The straight line from the branch's start to its end. It is reused from step to step. */
final class Segment {
  final double[] from;
  final double[] to;

  /** Each unknown's magnitude over the step, plus its {@link #floors}. */
  final double[] sizes;

  /** A change of an unknown below this is noise. */
  final double[] floors;

  Segment(int size) {
    from = new double[size];
    to = new double[size];
    sizes = new double[size];
    floors = new double[size];
  }

  /** Updates the sizes, after an end has moved. */
  void measure() {
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = max(abs(from[i]), abs(to[i])) + floors[i];
    }
  }

  double travel(int i) {
    return abs(to[i] - from[i]);
  }

  /** A distance from the line that is too small to reach a new feature of the model. */
  double slight(int i) {
    return SLIGHT_SHARE * travel(i) + SLIGHT_OVERSHOOT * sizes[i] + floors[i];
  }

  /** The point at the share θ of the way. */
  void point(double theta, double[] z) {
    for (int i = 0; i < z.length; i++) {
      z[i] = from[i] + theta * (to[i] - from[i]);
    }
  }
}
