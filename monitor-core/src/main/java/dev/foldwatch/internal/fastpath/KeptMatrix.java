package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.LEAST_SIZE;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.LONGEST_STEP;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.MOST_PROBE;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.MOST_SIZE;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.REFACTORED_CHANGE;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.SHORTEST_STEP;
import static dev.foldwatch.internal.homotopy.Thresholds.MEASURABLE;
import static dev.foldwatch.internal.homotopy.Thresholds.SLIGHT_OVERSHOOT;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The Jacobian of an earlier step, as L(σ) = A + σ (B − A), with its factors and its {@link
 * Margin}. A and B are dG/dz at the two ends of that step, and σ is γ as a share of that step's.
 */
final class KeptMatrix {
  private final StepEquation equation;
  private final Linearisation end;
  private final Matrix first;
  private final Margin margin;
  private final double gamma;
  private final double[] sizes;
  private final double[] ownTerms;
  private final KeptFactors endFactors;
  private @Nullable Lu spare;
  private @Nullable KeptFactors otherFactors;
  private @Nullable KeptFactors firstFactors;
  private double sigma = 1;

  /** How many times the step in hand goes into the longest. */
  private double reach = LONGEST_STEP;

  private double factored = Double.NaN;

  private KeptMatrix(
      StepEquation equation, Linearisation end, Matrix first, Margin margin, double[] sizes) {
    this.equation = equation;
    this.end = end;
    this.first = first;
    this.margin = margin;
    this.sizes = sizes;
    gamma = equation.gamma();
    Matrix[] slopes = end.slopes();
    int n = sizes.length / slopes.length;
    ownTerms =
        tabulate(
            sizes.length,
            i ->
                equation.freezes()
                    ? abs(slopes[i / n].get(i % n, i % n))
                    : abs(first.get(i, i)) + abs(end.matrix().get(i, i)));
    endFactors = new KeptFactors(end.lu());
  }

  /**
   * Differentiates at the segment's end, and sets the segment's floors.
   *
   * @param before the last matrix, whose noise saves a second try at the increments
   * @return null unless the matrix is regular for all steps up to this one and a little beyond
   */
  static @Nullable KeptMatrix at(Homotopy homotopy, Segment segment, @Nullable KeptMatrix before) {
    int size = segment.to.length;
    double[] noise =
        before == null
            ? new double[size]
            : tabulate(
                size, i -> before.end.noise()[i] * min(1, segment.sizes[i] / before.sizes[i]));
    Linearisation narrow = homotopy.linearise(homotopy.evaluate(segment.to.clone(), 1), noise);
    if (narrow == null) {
      return null;
    }
    Linearisation end = homotopy.widened(narrow, narrow.noise());
    Arrays.setAll(segment.floors, i -> MEASURABLE * end.noise()[i] + Double.MIN_NORMAL);
    segment.measure();
    double[] widths = end.increments().widths();
    double[] typical =
        tabulate(size, i -> max(homotopy.scales().typicalSize(end, i), widths[i] / MOST_PROBE));

    StepEquation equation = homotopy.equation();
    DoubleFunction<Matrix> differenced =
        s -> {
          double[] z = new double[size];
          segment.point(s, z);
          return homotopy.jacobian(homotopy.evaluate(z, s), end.noise());
        };
    Matrix first = equation.freezes() ? equation.matrix(end.slopes(), 0) : differenced.apply(0);
    DoubleFunction<Matrix> line =
        s -> interpolate(first, end.matrix(), s, new Matrix(first.sparsity));
    Margin margin;
    if (equation.freezes()) {
      margin = Dominance.find(first, line.apply(LONGEST_STEP), typical, equation.newLu());
      margin = margin == null ? StepLadder.ofLine(line, typical, equation::newLu) : margin;
    } else {
      // A residual may depend on h in any way, so its matrices between the ends are differenced
      // too.
      margin =
          StepLadder.climb(
              s -> (s == 0 || s >= 1 ? line : differenced).apply(s), typical, equation::newLu);
    }
    return margin == null
        ? null
        : new KeptMatrix(equation, end, first, margin, segment.sizes.clone());
  }

  private static Matrix interpolate(Matrix first, Matrix last, double share, Matrix matrix) {
    for (int k = 0; k < matrix.values.length; k++) {
      matrix.values[k] = first.values[k] + share * (last.values[k] - first.values[k]);
    }
    return matrix;
  }

  /**
   * Takes the γ of the step to which the equation is now bound, and says whether it serves that.
   */
  boolean rescale() {
    sigma = equation.gamma() / gamma;
    reach = LONGEST_STEP / sigma;
    return sigma >= SHORTEST_STEP && sigma <= LONGEST_STEP;
  }

  /** Whether its weights and increments suit unknowns of these sizes. */
  boolean suits(double[] now) {
    for (int i = 0; i < now.length; i++) {
      if (!(now[i] >= LEAST_SIZE * sizes[i] && now[i] <= MOST_SIZE * sizes[i])) {
        return false;
      }
    }
    return true;
  }

  /** Whether it was taken so near a segment's end that no peak fits between. */
  boolean wasTakenAt(Segment segment) {
    double[] distance = Vectors.minus(end.z(), segment.to);
    return Vectors.norm(distance, segment.sizes) <= SLIGHT_OVERSHOOT;
  }

  double sigma() {
    return sigma;
  }

  Margin margin() {
    return margin;
  }

  /** The finite differences' increment of each unknown. */
  double[] increments() {
    return end.increments().widths();
  }

  /** A c with |L⁻¹v| ≤ c w that takes no solve; infinite without a dominant diagonal. */
  double bound(double[] rows) {
    double[] inverseExcess = margin.inverseExcess();
    if (inverseExcess == null) {
      return Double.POSITIVE_INFINITY;
    }
    // Magnitudes are ordered as their bits are, with NaN last. Integers need no branch for that.
    long largest = 0;
    for (int i = 0; i < rows.length; i++) {
      largest =
          max(largest, Double.doubleToRawLongBits(rows[i] * inverseExcess[i]) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest) * reach;
  }

  /** Whether {@link #bound} shows that |L⁻¹v| is within the limits. */
  boolean isBounded(double[] rows, double[] limits) {
    double bound = bound(rows);
    double[] weights = margin.weights();
    for (int i = 0; i < limits.length; i++) {
      if (!(bound * weights[i] <= limits[i])) {
        return false;
      }
    }
    return true;
  }

  /** Replaces v with L⁻¹v at the full step, or with NaN if that fails. */
  void solve(double[] rows) {
    if (abs(sigma - 1) <= REFACTORED_CHANGE) {
      endFactors.solve(rows);
    } else {
      solveAt(1, rows);
    }
  }

  /** The same at a share of the step. */
  void solveAt(double share, double[] rows) {
    double wanted = share * sigma;
    if (!(abs(wanted / factored - 1) <= REFACTORED_CHANGE)) {
      spare = spare == null ? equation.newLu() : spare;
      otherFactors =
          factor(spare, interpolate(first, end.matrix(), wanted, new Matrix(first.sparsity)));
      factored = wanted;
    }
    solveWith(otherFactors, rows);
  }

  private @Nullable KeptFactors factor(Lu lu, Matrix matrix) {
    return lu.factor(matrix, matrix.magnitudes(margin.weights())) ? new KeptFactors(lu) : null;
  }

  private static void solveWith(@Nullable KeptFactors factors, double[] rows) {
    if (factors == null) {
      Arrays.fill(rows, Double.NaN);
    } else {
      factors.solve(rows);
    }
  }

  /** The same at the step's start, where the margin has shown the matrix regular. */
  void solveAtStart(double[] rows) {
    firstFactors = firstFactors == null ? factor(equation.newLu(), first) : firstFactors;
    solveWith(firstFactors, rows);
  }

  /** How many times faster than the step the fastest row of L grows, at least 1. */
  double stiffness() {
    double[] weights = margin.weights();
    return max(
        1, sigma * Vectors.norm(end.matrix().magnitudes(weights), first.magnitudes(weights)));
  }

  /**
   * The change of the model's values that it predicts for a move, at the share σ of its own step.
   */
  double[] predict(double[] move, double share) {
    if (!equation.freezes()) {
      double[] atZero = first.times(move);
      return Vectors.plus(atZero, share, Vectors.minus(end.matrix().times(move), atZero));
    }
    return byStage(move, Matrix::times);
  }

  /** The size of the terms that a move adds to each of the model's values. */
  double[] terms(double[] move) {
    return equation.freezes()
        ? byStage(move, Matrix::magnitudes)
        : Vectors.plus(first.magnitudes(move), 1, end.matrix().magnitudes(move));
  }

  /** The diagonal of {@link #terms}: what a unit move of each unknown adds to its own value. */
  double[] ownTerms() {
    return ownTerms;
  }

  private double[] byStage(double[] move, BiFunction<Matrix, double[], double[]> product) {
    Matrix[] slopes = end.slopes();
    if (slopes.length == 1) {
      return product.apply(slopes[0], move);
    }
    int n = move.length / slopes.length;
    double[] change = new double[move.length];
    for (int stage = 0; stage < slopes.length; stage++) {
      double[] part =
          product.apply(slopes[stage], Arrays.copyOfRange(move, stage * n, (stage + 1) * n));
      System.arraycopy(part, 0, change, stage * n, n);
    }
    return change;
  }
}
