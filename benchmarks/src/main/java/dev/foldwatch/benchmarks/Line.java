package dev.foldwatch.benchmarks;

import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.OdeFunction;
import java.util.stream.IntStream;

/**
 * u' = u_xx / 100 + u² − u³ / 10 on the unit interval, with the solver that its author would write.
 */
final class Line implements OdeFunction {
  private static final int MOST_ITERATIONS = 200;

  private final int cells;
  private final double diffusion;

  Line(int cells) {
    this.cells = cells;
    diffusion = 0.01 * cells * cells;
  }

  double[] initialState() {
    return IntStream.range(0, cells)
        .mapToDouble(i -> 0.5 + 0.2 * cos(Math.PI * (i + 0.5) / cells))
        .toArray();
  }

  @Override
  public void evaluate(double t, double[] u, double[] dudt) {
    for (int i = 0; i < cells; i++) {
      dudt[i] =
          diffusion * (u[max(i - 1, 0)] - 2 * u[i] + u[min(i + 1, cells - 1)])
              + u[i] * u[i] * (1 - u[i] / 10);
    }
  }

  /** Newton's method from x, with the exact tridiagonal Jacobian. It returns its last iterate. */
  double[] solve(double t, double[] x, double h) {
    double[] y = x.clone();
    double[] right = new double[cells];
    double[] pivots = new double[cells];
    double side = -h * diffusion;
    double change = 1;
    for (int iteration = 0; iteration < MOST_ITERATIONS && change > 1e-10; iteration++) {
      evaluate(t, y, right);
      for (int i = 0; i < cells; i++) {
        double factor = i == 0 ? 0 : side / pivots[i - 1];
        pivots[i] =
            1
                - side * (i == 0 || i == cells - 1 ? 1 : 2)
                - h * y[i] * (2 - 0.3 * y[i])
                - factor * side;
        right[i] = y[i] - x[i] - h * right[i] - (i == 0 ? 0 : factor * right[i - 1]);
      }
      change = 0;
      for (int i = cells - 1; i >= 0; i--) {
        right[i] = (right[i] - (i == cells - 1 ? 0 : side * right[i + 1])) / pivots[i];
        y[i] -= right[i];
        change = max(change, abs(right[i]));
      }
    }
    return y;
  }
}
