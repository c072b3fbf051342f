package org.example.sim;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.function.BiConsumer;

/** Classical Newton iteration, with a dense forward-difference Jacobian at every iterate. */
public final class Newton {
  private static final int MOST_ITERATIONS = 1_000;

  private int iterations;

  /** How many iterations the last solve took. */
  public int iterations() {
    return iterations;
  }

  /** Improves z in place until the equations, which write their value at z, are solved. */
  public void solve(BiConsumer<double[], double[]> equations, double[] z) {
    int n = z.length;
    double[] value = new double[n];
    double[] shifted = new double[n];
    double[][] system = new double[n][n + 1];
    for (iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
      equations.accept(z, value);
      for (int j = 0; j < n; j++) {
        double saved = z[j];
        z[j] += 1e-8 * (1 + abs(saved));
        equations.accept(z, shifted);
        for (int i = 0; i < n; i++) {
          system[i][j] = (shifted[i] - value[i]) / (z[j] - saved);
        }
        z[j] = saved;
        system[j][n] = value[j];
      }
      eliminate(system);
      double change = 0;
      for (int i = 0; i < n; i++) {
        z[i] -= system[i][n];
        change = max(change, abs(system[i][n]) / (1 + abs(z[i])));
      }
      if (change < 1e-12) {
        return;
      }
    }
    throw new ArithmeticException("Newton's method did not converge");
  }

  /**
   * Solves a linear system whose last column is the right-hand side, and leaves the solution there.
   */
  private static void eliminate(double[][] system) {
    int n = system.length;
    for (int k = 0; k < n; k++) {
      int pivot = k;
      for (int i = k + 1; i < n; i++) {
        pivot = abs(system[i][k]) > abs(system[pivot][k]) ? i : pivot;
      }
      double[] row = system[pivot];
      system[pivot] = system[k];
      system[k] = row;
      for (int i = k + 1; i < n; i++) {
        double factor = system[i][k] / row[k];
        for (int j = k + 1; j <= n; j++) {
          system[i][j] -= factor * row[j];
        }
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      for (int j = k + 1; j < n; j++) {
        system[k][n] -= system[k][j] * system[j][n];
      }
      system[k][n] /= system[k][k];
    }
  }
}
