package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.linear.Vectors;

/**
 * Solves G(z, s) = 0 at a fixed s. Convergence says nothing about which root it found: that is for
 * {@link Stride} to prove.
 */
final class Newton {
  private static final int ITERATIONS = 24;

  /** An old Jacobian is kept while each correction is this much smaller than the last. */
  private static final double GOOD_RATE = 0.1;

  /** The final Jacobian is taken when this share of the move remains. */
  private static final double NEAR = 0.003;

  private final Workspace space;
  private final double[] correction;
  private final double[] from;
  private final double[] weights;

  Newton(Workspace space) {
    this.space = space;
    correction = new double[space.size];
    from = new double[space.size];
    weights = new double[space.size];
  }

  /** Solves from the point's z, with the noise of a nearby point. Ends linearised at the root. */
  boolean solveAfresh(Point point, double[] noise) {
    return space.evaluate(point) && space.linearise(point, noise) && iterate(point, point, 4);
  }

  /** Solves from the z of a point that is evaluated and factored at the same s. */
  boolean solveFrom(Point guide, Point point, int setbacksAllowed) {
    point.moveTo(guide.z, guide.s);
    Vectors.copy(guide.residual, point.residual);
    Vectors.copy(guide.noise, point.noise);
    return iterate(point, guide, setbacksAllowed);
  }

  private boolean iterate(Point point, Point guide, int setbacksAllowed) {
    Vectors.copy(point.z, from);
    Point linear = guide;
    boolean settled = false;
    double previous = Double.POSITIVE_INFINITY;
    int setbacks = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double size = correct(point, linear);
      boolean current = iteration == 0 && linear == point;
      boolean slow = !(size <= GOOD_RATE * previous);
      if (settled && slow && isWithin(point, 1e-4, 1e3)) {
        return stagnated(point);
      }
      if (!current && (slow || (!settled && isWithin(point, NEAR, 1)))) {
        if (!space.linearise(point, linear.noise)) {
          return false;
        }
        linear = point;
        current = true;
        size = correct(point, linear);
        if (!(size < previous) && iteration > 1 && ++setbacks > setbacksAllowed) {
          return false;
        }
      }
      settled = (settled || current) && isWithin(point, NEAR, 1e3);
      if (settled && isWithin(point, 0, 1)) {
        return true;
      }
      for (int i = 0; i < space.size; i++) {
        point.z[i] -= correction[i];
      }
      if (!Vectors.isFinite(point.z) || !space.evaluate(point)) {
        return false;
      }
      previous = size;
    }
    return false;
  }

  /** The model is noisier than its terms suggest. What is left of the correction measures that. */
  private boolean stagnated(Point point) {
    for (int i = 0; i < space.size; i++) {
      point.noise[i] = max(point.noise[i], abs(correction[i]));
    }
    return true;
  }

  private double correct(Point point, Point linear) {
    Vectors.copy(point.residual, correction);
    linear.lu.solve(correction);
    for (int i = 0; i < space.size; i++) {
      weights[i] = abs(from[i]) + abs(point.z[i] - correction[i]) + 1e10 * point.resolution(i);
    }
    return Vectors.norm(correction, weights);
  }

  /**
   * Whether the correction is within a share of the move so far, and a multiple of the resolution.
   */
  private boolean isWithin(Point point, double share, double multiple) {
    for (int i = 0; i < space.size; i++) {
      if (!(abs(correction[i])
          <= share * abs(point.z[i] - from[i]) + multiple * point.resolution(i))) {
        return false;
      }
    }
    return true;
  }
}
