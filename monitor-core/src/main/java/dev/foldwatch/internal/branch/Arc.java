package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/**
 * The corrector of pseudo-arclength continuation: s is one more unknown, and the root is sought in
 * a plane across the curve. That works at a fold, where s alone fixes nothing.
 */
final class Arc {
  private static final int ITERATIONS = 10;

  /** The scale of each unknown, and last of s. */
  final double[] weights;

  private final Workspace space;
  private final int size;
  private final double[] noise;
  private final double[] slope;
  private final double[] correction;

  Arc(Workspace space) {
    this.space = space;
    size = space.size;
    weights = new double[size + 1];
    noise = new double[size];
    slope = new double[size];
    correction = new double[size];
  }

  void resetWeights(Point point) {
    Arrays.fill(weights, Double.MIN_NORMAL);
    for (int i = 0; i < size; i++) {
      weights[i] +=
          point.z[i] == 0
              ? point.increments[i] / Workspace.RELATIVE_INCREMENT
              : 1e3 * point.noise[i];
    }
    growWeights(point);
  }

  void growWeights(Point point) {
    for (int i = 0; i < size; i++) {
      weights[i] = max(weights[i], space.extent(point, i));
    }
    weights[size] = max(weights[size], point.s);
  }

  /** Predicts along a direction in z and s, and corrects in the plane across it. */
  boolean advance(Point from, double[] direction, double length, Point to) {
    for (int i = 0; i < size; i++) {
      to.z[i] = from.z[i] + length * direction[i];
    }
    to.s = from.s + length * direction[size];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      if (!(to.s > 0) || !linearise(to)) {
        return false;
      }
      Vectors.copy(to.residual, correction);
      to.lu.solve(correction);
      double ds = dot(direction, correction, 0) / dot(direction, slope, -1);
      boolean converged = abs(ds) <= 1e-11 * to.s;
      boolean rounding = true;
      for (int i = 0; i < size; i++) {
        correction[i] -= ds * slope[i];
        converged &= abs(correction[i]) <= 1e-9 * max(weights[i], abs(to.z[i]));
        rounding &= abs(to.residual[i]) <= 8 * Vectors.EPSILON * to.terms[i];
      }
      if (converged || rounding) {
        return true;
      }
      for (int i = 0; i < size; i++) {
        to.z[i] -= correction[i];
      }
      to.s -= ds;
    }
    return false;
  }

  /** Evaluates and factors at a point, and finds (dG/dz)⁻¹ dG/ds. */
  boolean linearise(Point point) {
    double further = point.s * (1 + 1e-7);
    if (!Vectors.isFinite(point.z)) {
      return false;
    }
    space.equation.residual(point.z, further, slope);
    if (!space.evaluate(point)) {
      return false;
    }
    // The point's own noise is infinite at the singularities that this goes through.
    Arrays.setAll(noise, i -> 1e-15 * weights[i]);
    if (!space.linearise(point, noise)) {
      // Exactly singular. With s as an unknown, any matrix nearby will do.
      for (int i = 0; i < size; i++) {
        point.matrix.values[point.matrix.sparsity.find(i, i)] += 1e-9 * space.originDiagonal[i];
      }
      if (!space.factor(point)) {
        return false;
      }
    }
    for (int i = 0; i < size; i++) {
      slope[i] = (slope[i] - point.residual[i]) / (further - point.s);
    }
    point.lu.solve(slope);
    return Vectors.isFinite(slope);
  }

  /** Writes the unit tangent at the last linearised point, with s rising. */
  void tangent(double[] tangent) {
    for (int i = 0; i < size; i++) {
      tangent[i] = -slope[i];
    }
    tangent[size] = 1;
    double length = sqrt(dot(tangent, tangent, 1));
    for (int i = 0; i <= size; i++) {
      tangent[i] /= length;
    }
  }

  /** The weighted product of a direction with a vector of z and its s. */
  double dot(double[] direction, double[] vector, double s) {
    double sum = direction[size] / weights[size] * (s / weights[size]);
    for (int i = 0; i < size; i++) {
      sum += direction[i] / weights[i] * (vector[i] / weights[i]);
    }
    return sum;
  }
}
