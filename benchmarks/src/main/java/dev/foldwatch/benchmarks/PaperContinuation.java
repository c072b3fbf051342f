package dev.foldwatch.benchmarks;

import static java.lang.Math.abs;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import dev.foldwatch.OdeFunction;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * The baseline: pseudo-arclength continuation of backward Euler with a Gauss-Newton corrector, at
 * the tolerances with which the principal branch was first studied. A point is (y, h).
 */
final class PaperContinuation {
  private static final double RESIDUAL_TOLERANCE = 1e-9;
  private static final double PREDICTOR_TOLERANCE = 100 * RESIDUAL_TOLERANCE;
  private static final int MOST_ITERATIONS = 20;

  private final OdeFunction f;
  private final double[] x;
  private final int n;
  private final DMatrixRMaj point;
  private final DMatrixRMaj tangent;
  private final DMatrixRMaj bordered;
  private final DMatrixRMaj right;
  private final DMatrixRMaj solution;

  PaperContinuation(OdeFunction f, double[] x) {
    this.f = f;
    this.x = x;
    n = x.length;
    point = new DMatrixRMaj(Arrays.copyOf(x, n + 1));
    tangent = new DMatrixRMaj(n + 1, 1);
    tangent.set(n, 1);
    bordered = new DMatrixRMaj(n + 1, n + 1);
    right = new DMatrixRMaj(n + 1, 2);
    solution = new DMatrixRMaj(n + 1, 2);
  }

  /** Follows the branch to h or to a fold, and returns the step that it reached. */
  double follow(double h) {
    correct();
    double length = min(1e-4, h);
    while (point.get(n) < h * (1 - 1e-9) && tangent.get(n) > 0) {
      length = min(length, (h - point.get(n)) / tangent.get(n));
      DMatrixRMaj turn = tangent.copy();
      CommonOps_DDRM.addEquals(point, length, tangent);
      correct();
      CommonOps_DDRM.subtractEquals(turn, tangent);
      length = sqrt(2 * PREDICTOR_TOLERANCE * length / NormOps_DDRM.normF(turn));
    }
    return point.get(n);
  }

  /** Takes minimum-norm steps until the residual is small, and leaves the unit tangent there. */
  private void correct() {
    for (int iteration = 0; ; iteration++) {
      boolean converged = linearise() < RESIDUAL_TOLERANCE || iteration == MOST_ITERATIONS;
      CommonOps_DDRM.solve(bordered, right, solution);
      DMatrixRMaj direction = CommonOps_DDRM.extractColumn(solution, 0, null);
      NormOps_DDRM.normalizeF(direction);
      if (converged) {
        tangent.setTo(direction);
        return;
      }
      DMatrixRMaj step = CommonOps_DDRM.extractColumn(solution, 1, null);
      CommonOps_DDRM.addEquals(step, -CommonOps_DDRM.dot(step, direction), direction);
      CommonOps_DDRM.addEquals(point, step);
    }
  }

  private double linearise() {
    double[] y = Arrays.copyOf(point.data, n);
    double[] rates = new double[n];
    double[] shifted = new double[n];
    double h = point.get(n);
    f.evaluate(0, y, rates);
    double squares = 0;
    for (int j = 0; j < n; j++) {
      double increment = 1e-8 * (1 + abs(y[j]));
      y[j] += increment;
      f.evaluate(0, y, shifted);
      y[j] = point.get(j);
      for (int i = 0; i < n; i++) {
        bordered.set(i, j, (i == j ? 1 : 0) - h * (shifted[i] - rates[i]) / increment);
      }
      bordered.set(j, n, -rates[j]);
      bordered.set(n, j, tangent.get(j));
      right.set(j, 1, x[j] + h * rates[j] - y[j]);
      squares += right.get(j, 1) * right.get(j, 1);
    }
    bordered.set(n, n, tangent.get(n));
    right.set(n, 0, 1);
    return sqrt(squares);
  }
}
