package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.DIRECTIONS;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.LEAST_PROBE;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.SLIGHT_DRIFT;
import static java.lang.Math.abs;
import static java.lang.Math.copySign;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures the drift ‖L⁻¹(dG/dz − L)‖ of the true Jacobian from a kept one, with one call of the
 * model for each reading. While it is below 1 at every step size, dG/dz is regular.
 */
final class DriftProbes {
  /**
   * A small move, with the change of the model's values that L predicts at σ = 0 and per unit of σ.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Direction(double[] move, double[] change, double @Nullable [] growth) {}

  private final StepEquation equation;
  private final KeptMatrix kept;
  private final List<Direction> directions = new ArrayList<>();
  private final double[] beside;
  private final double[] error;
  private final double[] origin;
  private final double length;
  private final double spread;
  private final int seed;
  private int turn;

  /** Probes around the end of a segment. Each seed gives other directions. */
  DriftProbes(StepEquation equation, KeptMatrix kept, Segment segment, int seed) {
    this.equation = equation;
    this.kept = kept;
    this.seed = seed;
    origin = segment.to.clone();
    beside = new double[origin.length];
    error = new double[origin.length];
    length = max(LEAST_PROBE, Vectors.norm(kept.increments(), kept.margin().weights()));
    // Over k entries of a row, random signs show about 1/√k of their sum.
    Sparsity sparsity = equation.modelSparsity();
    int widest =
        IntStream.range(0, sparsity.size())
            .map(i -> sparsity.start(i + 1) - sparsity.start(i))
            .max()
            .orElseThrow();
    spread = sqrt(max(1, widest / 3.0));
  }

  /** The drift at a point, where the model has these values, if it held for the whole step. */
  double at(double[] z, double s, double[] values) {
    respond(z, s, values);
    equation.weigh(1, error, beside);
    double bound = spread * kept.bound(beside) / length;
    if (bound <= SLIGHT_DRIFT) {
      return bound;
    }
    kept.solve(beside);
    return min(bound, amplified(beside));
  }

  /**
   * The drift of the matrix at h = 0, which constraints and a residual's own mass matrix make up.
   */
  double ofStart(double[] z, double[] values) {
    respond(z, 0, values);
    equation.weigh(0, error, beside);
    kept.solveAtStart(beside);
    return amplified(beside);
  }

  /** Leaves the error of the prediction along the next direction in {@link #error}. */
  private void respond(double[] z, double s, double[] values) {
    if (turn == directions.size()) {
      directions.add(direction(seed * DIRECTIONS + turn));
    }
    Direction direction = directions.get(turn);
    turn = (turn + 1) % DIRECTIONS;
    double[] move = direction.move;
    for (int i = 0; i < z.length; i++) {
      beside[i] = z[i] + move[i];
    }
    equation.modelValues(beside, s, error);
    double[] change = direction.change;
    for (int i = 0; i < z.length; i++) {
      error[i] = error[i] - values[i] - change[i];
    }
    double[] growth = direction.growth;
    for (int i = 0; growth != null && i < z.length; i++) {
      error[i] -= s * kept.sigma() * growth[i];
    }
  }

  private Direction direction(int index) {
    double[] weights = kept.margin().weights();
    double[] move = new double[origin.length];
    for (int i = 0; i < move.length; i++) {
      move[i] = length * weights[i] * Vectors.scatter(index * move.length + i);
      // Never across zero, where so many models end.
      if (abs(move[i]) >= abs(origin[i])) {
        move[i] = copySign(move[i], origin[i]);
      }
    }
    double[] change = kept.predict(move, 0);
    return new Direction(
        move, change, equation.freezes() ? null : Vectors.minus(kept.predict(move, 1), change));
  }

  /**
   * In the 2-norm, which also sees a smooth mode that L⁻¹ leaves when it damps the probe's random
   * signs.
   */
  private double amplified(double[] response) {
    Margin margin = kept.margin();
    return margin.amplification()
        * sqrt(Vectors.dot(response, response, margin.weights()))
        / length;
  }
}
