package dev.foldwatch.internal.acceptance;

import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Point;

/** The straight line between two points, with θ from 0 to 1. */
record Chord(Homotopy homotopy, Point from, Point to) {
  double[] z(double theta) {
    double[] z = new double[from.z().length];
    for (int i = 0; i < z.length; i++) {
      z[i] = from.z()[i] + theta * (to.z()[i] - from.z()[i]);
    }
    return z;
  }

  double s(double theta) {
    return from.s() + theta * (to.s() - from.s());
  }

  double[] residual(double theta) {
    return homotopy.evaluate(z(theta), s(theta)).residual();
  }
}
