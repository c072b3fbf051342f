package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.internal.linear.Matrix;

/** The range of A v in each row, over the matrices A that lie between two others. */
final class SlopeHull {
  private final double[] least;
  private final double[] most;

  private SlopeHull(double[] least, double[] most) {
    this.least = least;
    this.most = most;
  }

  /** Each row of A is a weighted mean of the two given rows. */
  static SlopeHull ofRows(Matrix one, Matrix other, double[] vector) {
    double[] first = one.times(vector);
    double[] second = other.times(vector);
    return new SlopeHull(
        tabulate(vector.length, i -> min(first[i], second[i])),
        tabulate(vector.length, i -> max(first[i], second[i])));
  }

  /** Each entry of A lies between its two given values. Where terms cancel, this is far wider. */
  static SlopeHull ofEntries(Matrix one, Matrix other, double[] vector) {
    double[] least = new double[vector.length];
    double[] most = new double[vector.length];
    for (int i = 0; i < vector.length; i++) {
      for (int k = one.sparsity.start(i); k < one.sparsity.start(i + 1); k++) {
        double first = one.values[k] * vector[one.sparsity.column(k)];
        double second = other.values[k] * vector[one.sparsity.column(k)];
        least[i] += min(first, second);
        most[i] += max(first, second);
      }
    }
    return new SlopeHull(least, most);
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
