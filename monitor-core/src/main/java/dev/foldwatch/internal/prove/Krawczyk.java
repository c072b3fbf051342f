package dev.foldwatch.internal.prove;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import dev.foldwatch.internal.prove.interval.TaylorModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Krawczyk's test on a tube p(u) ± r around a predicted stretch of a curve. With A near the inverse
 * of the Jacobian J, let ρ ≥ |A G(p(u))| and M ≥ |I − A J| on the whole tube. If ρ + M r &lt; r,
 * then z ↦ z − A G(z) contracts each slice of the tube into itself. So each slice holds just one
 * root, J is regular there, and the roots form a continuous curve.
 */
final class Krawczyk {
  /** The radii are widened, and M found anew, at most so often. */
  private static final int INFLATIONS = 4;

  private static final double INFLATION = 2;

  /** The first tube is this many times ρ, which suffices if M is below a half. */
  private static final double FIRST_WIDTH = 3;

  /** The radii solve r = (1 + this)(ρ + M r), which leaves room for the rounding of the test. */
  private static final double ROOM = 1e-7;

  /** An upper bound on all underflow in one sum. */
  private static final double UNDERFLOW = 1e-300;

  private final Curve curve;
  private final int n;

  /** Bounds the relative rounding of a sum of products over a row, and over the powers of u. */
  private final double rounding;

  Krawczyk(Curve curve) {
    this.curve = curve;
    n = curve.size;
    rounding = (n + 2 * TaylorModel.ORDER + 8) * 0x1p-52;
  }

  /**
   * Radii that pass the test, or null if none are found.
   *
   * @param least the radii must be at least these
   */
  double @Nullable [] radii(TaylorModel parameter, double[][] polynomials, double[] least) {
    List<TaylorModel> residual =
        curve.values(parameter, i -> TaylorModel.around(polynomials[i], 0), true);
    double[] sizes =
        Predictor.sizes(tabulate(n, i -> TaylorModel.around(polynomials[i], 0).size()));
    double[] trial = tabulate(n, i -> FIRST_WIDTH * least[i]);
    for (int round = 0; residual != null && round < INFLATIONS; round++) {
      double[] width = trial;
      Curve.Linearisation tube =
          curve.linearise(parameter, i -> TaylorModel.around(polynomials[i], width[i]), true);
      Lu lu = tube == null ? null : curve.factor(tube, sizes);
      if (tube == null || lu == null) {
        return null;
      }
      double[][] inverse = columnsOfInverse(lu);
      double[] defect = bound(inverse, IntStream.range(0, n).toArray(), residual, -1);
      double[][] contraction = contraction(inverse, tube.entries());
      double[] radii = solve(contraction, tabulate(n, i -> max(defect[i], least[i])));
      if (radii == null
          || !IntStream.range(0, n)
              .allMatch(
                  i -> radii[i] >= least[i] && image(contraction, defect, radii, i) < radii[i])) {
        return null;
      } else if (IntStream.range(0, n).allMatch(i -> radii[i] <= width[i])) {
        return radii;
      }
      trial = tabulate(n, i -> max(width[i], INFLATION * radii[i]));
    }
    return null;
  }

  private double[][] columnsOfInverse(Lu lu) {
    double[][] columns = new double[n][n];
    for (int j = 0; j < n; j++) {
      columns[j][j] = 1;
      lu.solve(columns[j]);
    }
    return columns;
  }

  /** The columns of M. */
  private double[][] contraction(double[][] inverse, List<TaylorModel> entries) {
    double[][] columns = new double[n][];
    for (int j = 0; j < n; j++) {
      int[] own = curve.entriesOf(j);
      columns[j] =
          bound(
              inverse,
              Arrays.stream(own).map(k -> curve.rows[k]).toArray(),
              Arrays.stream(own).mapToObj(entries::get).toList(),
              j);
    }
    return columns;
  }

  /**
   * Bounds |A v − e| for all u. The vector v has these entries in these rows, and e is 1 in one row
   * or in none.
   */
  private double[] bound(double[][] inverse, int[] rows, List<TaylorModel> entries, int unitRow) {
    double[][] powers = new double[TaylorModel.ORDER + 1][n];
    double[] bound = new double[n];
    if (unitRow >= 0) {
      powers[0][unitRow] = -1;
      bound[unitRow] = rounding;
    }
    for (int k = 0; k < rows.length; k++) {
      double[] column = inverse[rows[k]];
      TaylorModel entry = entries.get(k);
      double error = entry.error() + rounding * entry.size();
      for (int i = 0; i < n; i++) {
        bound[i] += abs(column[i]) * error;
      }
      for (int power = 0; power < powers.length; power++) {
        double coefficient = entry.coefficient(power);
        for (int i = 0; coefficient != 0 && i < n; i++) {
          powers[power][i] += column[i] * coefficient;
        }
      }
    }
    for (int i = 0; i < n; i++) {
      for (double[] power : powers) {
        bound[i] += abs(power[i]);
      }
      bound[i] = bound[i] * (1 + rounding) + UNDERFLOW;
    }
    return bound;
  }

  /** A row of ρ + M r, rounded up. */
  private double image(double[][] contraction, double[] defect, double[] radii, int row) {
    double sum = defect[row];
    for (int j = 0; j < n; j++) {
      sum += contraction[j][row] * radii[j];
    }
    return sum * (1 + rounding);
  }

  /**
   * The least radii for this M. They are each component's weight too, so no norm needs choosing.
   */
  private double @Nullable [] solve(double[][] contraction, double[] defect) {
    Matrix matrix = new Matrix(Sparsity.dense(n));
    Arrays.setAll(matrix.values, k -> (k / n == k % n ? 1 - ROOM : 0) - contraction[k % n][k / n]);
    Lu lu = curve.factor(matrix, defect);
    if (lu == null) {
      return null;
    }
    double[] radii = defect.clone();
    lu.solve(radii);
    if (!Vectors.isFinite(radii)) {
      return null;
    }
    // The solve leaves a tiny radius with the errors of the large ones. A sweep gives it its own
    // digits.
    Arrays.setAll(radii, i -> max(0, radii[i]));
    Arrays.setAll(radii, i -> image(contraction, defect, radii, i) * (1 + ROOM));
    return radii;
  }
}
