package dev.foldwatch.internal.linear;

import static dev.foldwatch.internal.linear.Vectors.tabulate;

import java.util.function.Supplier;

/** Tridiagonal matrices, whose eigenvalues are d + 2 √(l u) cos(kπ/(n + 1)) for a constant d. */
final class Tridiagonal {
  final Sparsity sparsity;
  final Supplier<Lu> newLu;
  final double[] ones;

  Tridiagonal(int size) {
    sparsity = Patterns.grid(size, 1);
    newLu = Lu.factory(sparsity, Long.MAX_VALUE);
    ones = tabulate(size, i -> 1);
  }

  Matrix of(double lower, double diagonal, double upper) {
    Matrix matrix = new Matrix(sparsity);
    for (int i = 0; i < sparsity.size(); i++) {
      for (int k = sparsity.start(i); k < sparsity.start(i + 1); k++) {
        int j = sparsity.column(k);
        matrix.values[k] = j < i ? lower : j == i ? diagonal : upper;
      }
    }
    return matrix;
  }
}
