package dev.foldwatch.internal.linear;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import org.ejml.data.DMatrixRMaj;

/** Evens out a matrix's rows and columns without changing its eigenvalues. */
final class Balancing {
  private static final int SWEEPS = 12;

  private Balancing() {}

  /** Balances in place, and returns the largest row sum, which bounds every eigenvalue. */
  static double balance(DMatrixRMaj matrix) {
    int n = matrix.numRows;
    boolean changed = true;
    for (int sweep = 0; sweep < SWEEPS && changed; sweep++) {
      changed = false;
      for (int i = 0; i < n; i++) {
        changed |= balance(matrix.data, n, i);
      }
    }
    double norm = 0;
    for (int i = 0; i < n; i++) {
      double sum = 0;
      for (int j = 0; j < n; j++) {
        sum += abs(matrix.data[i * n + j]);
      }
      norm = max(norm, sum);
    }
    return norm;
  }

  private static boolean balance(double[] data, int n, int i) {
    double row = 0;
    double column = 0;
    for (int j = 0; j < n; j++) {
      if (j != i) {
        row += abs(data[i * n + j]);
        column += abs(data[j * n + i]);
      }
    }
    if (row <= 2 * column && column <= 2 * row) {
      return false;
    }
    // A component that is coupled one way only has its diagonal entry as an eigenvalue.
    boolean isolated = row == 0 || column == 0;
    double factor = isolated ? 0 : sqrt(column) / sqrt(row);
    for (int j = 0; j < n; j++) {
      if (j != i) {
        data[i * n + j] *= factor;
        data[j * n + i] = isolated ? 0 : data[j * n + i] / factor;
      }
    }
    return true;
  }
}
