package dev.foldwatch.benchmarks.hosts;

import static java.lang.Math.abs;
import static java.lang.Math.max;

/** Newton's method with a differenced Jacobian and Gauss-Jordan elimination at each iteration. */
final class DenseHost extends Host {
  private final double increment;
  private final double[] rates;
  private final double[] beside;

  /** The rows of I − hJ, each followed by its residual. */
  private final double[][] system;

  DenseHost(Rates model, double increment, double... start) {
    super(model, start);
    this.increment = increment;
    rates = new double[start.length];
    beside = new double[start.length];
    system = new double[start.length][start.length + 1];
  }

  @Override
  double iterate(double h) {
    int n = y.length;
    model.rates(t, y, rates);
    for (int column = 0; column < n; column++) {
      double value = y[column];
      y[column] = value + increment;
      model.rates(t, y, beside);
      y[column] = value;
      for (int row = 0; row < n; row++) {
        system[row][column] = (rates[row] - beside[row]) * (h / increment);
      }
      system[column][column] += 1;
      system[column][n] = x[column] - value + h * rates[column];
    }
    for (int pivot = 0; pivot < n; pivot++) {
      for (int row = 0; row < n; row++) {
        if (row != pivot) {
          eliminate(system[row], system[pivot], pivot);
        }
      }
    }
    double largest = 0;
    for (int row = 0; row < n; row++) {
      double correction = system[row][n] / system[row][row];
      y[row] += correction;
      largest = max(largest, abs(correction));
    }
    return largest;
  }

  private static void eliminate(double[] row, double[] pivotRow, int pivot) {
    double factor = row[pivot] / pivotRow[pivot];
    for (int k = pivot; k < row.length; k++) {
      row[k] -= factor * pivotRow[k];
    }
  }
}
