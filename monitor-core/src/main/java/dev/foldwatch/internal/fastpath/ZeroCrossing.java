package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.homotopy.Thresholds.ALL_BUT_ZERO;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_PROBE_ERROR;
import static dev.foldwatch.internal.homotopy.Thresholds.SLIGHT_SHARE;
import static java.lang.Math.abs;
import static java.lang.Math.min;

import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Vectors;

/**
 * Where an unknown passes zero or comes near it, the model must be as linear at zero as elsewhere.
 * A rate such as S/(K + S) has a pole there that can be narrower than any samples resolve.
 */
final class ZeroCrossing {
  private ZeroCrossing() {}

  /**
   * Takes the model's values at the segment's end. It costs one call, and none if nothing is near
   * zero.
   */
  static boolean isHarmless(
      StepEquation equation, KeptMatrix kept, Segment segment, double[] values) {
    int size = values.length;
    int first = 0;
    while (first < size && !nearsZero(segment, first)) {
      first++;
    }
    if (first == size) {
      return true;
    }
    double[] z = segment.to.clone();
    for (int i = first; i < size; i++) {
      z[i] = nearsZero(segment, i) ? ALL_BUT_ZERO * segment.from[i] : z[i];
    }
    double[] error = new double[size];
    equation.modelValues(z, 1, error);
    double[] predicted = kept.predict(Vectors.minus(z, segment.to), kept.sigma());
    double[] limits = new double[size];
    for (int i = 0; i < size; i++) {
      error[i] -= values[i] + predicted[i];
      limits[i] = MOST_PROBE_ERROR * segment.travel(i) + segment.slight(i);
    }
    equation.weigh(1, error, z);
    kept.solve(z);
    return Vectors.isWithin(z, limits);
  }

  private static boolean nearsZero(Segment segment, int i) {
    double from = segment.from[i];
    double to = segment.to[i];
    double travel = abs(to - from);
    boolean near = (from < 0) != (to < 0) || min(abs(from), abs(to)) < SLIGHT_SHARE * travel;
    return near && from != 0 && travel > segment.floors[i];
  }
}
