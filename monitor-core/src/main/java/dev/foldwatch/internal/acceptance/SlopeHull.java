package dev.foldwatch.internal.acceptance;

import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.internal.linear.Matrix;

/**
 * The range of A v in each row, over all matrices A whose entries lie between those of two others.
 */
final class SlopeHull {
  private final double[] least;
  private final double[] most;

  SlopeHull(Matrix one, Matrix other, double[] vector) {
    least = new double[vector.length];
    most = new double[vector.length];
    for (int i = 0; i < vector.length; i++) {
      for (int k = one.sparsity.start(i); k < one.sparsity.start(i + 1); k++) {
        double first = one.values[k] * vector[one.sparsity.column(k)];
        double second = other.values[k] * vector[one.sparsity.column(k)];
        least[i] += min(first, second);
        most[i] += max(first, second);
      }
    }
  }

  /** By how much the rise of each row over a share of v lies outside its range. */
  double[] excess(double[] rise, double share) {
    double[] excess = new double[rise.length];
    for (int i = 0; i < rise.length; i++) {
      excess[i] = rise[i] - max(share * least[i], min(share * most[i], rise[i]));
    }
    return excess;
  }
}
