package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.homotopy.Thresholds.ALL_BUT_ZERO;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_PROBE_ERROR;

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
    if (!segment.nearsZero()) {
      return true;
    }
    int size = values.length;
    double[] z = segment.to.clone();
    for (int i = 0; i < size; i++) {
      z[i] = segment.nearsZero(i) ? ALL_BUT_ZERO * segment.from[i] : z[i];
    }
    double[] error = new double[size];
    equation.modelValues(z, 1, error);
    double[] predicted = kept.predict(Vectors.minus(z, segment.to), kept.sigma());
    double[] limits = new double[size];
    for (int i = 0; i < size; i++) {
      error[i] -= values[i] + predicted[i];
      limits[i] = MOST_PROBE_ERROR * segment.travels[i] + segment.slight[i];
    }
    equation.weigh(1, error, z);
    kept.solve(z);
    return Vectors.isWithin(z, limits);
  }
}
