package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.DIRECTIONS;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.LEAST_PROBE;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.REFACTORED_CHANGE;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.SLIGHT_GROWTH;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.STALE_DRIFT;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.copySign;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Measures the drift ‖L⁻¹(dG/dz − L)‖ of the true Jacobian from a kept one, with one call of the
 * model for each reading. While it is below 1 at every step size, dG/dz is regular.
 *
 * <p>One direction can miss a drift. A slow one shows as the directions take turns. A sudden one
 * must show within its step, so each direction remembers its last response, and reads the growth
 * since then. That is far smaller than the drift, and so a small reading says far more.
 */
final class DriftProbes {
  /** A small move, with what L predicts for it and what it has met so far. */
  private static final class Direction {
    final double[] move;

    /** The predicted change of the model's values at σ = 0, and its growth per unit of σ. */
    final double[] change;

    final double @Nullable [] perSigma;

    /** The prediction's error at the last reading. */
    final double[] error;

    /** The σ of the readings so far, and the sum of their growths, which bounds the drift. */
    double sigma;

    double drift;

    Direction(double[] move, double[] change, double @Nullable [] perSigma) {
      this.move = move;
      this.change = change;
      this.perSigma = perSigma;
      error = new double[move.length];
    }
  }

  private final StepEquation equation;
  private final KeptMatrix kept;
  private final @Nullable Direction[] directions = new Direction[DIRECTIONS];
  private final double[] beside;
  private final double[] error;
  private final double[] origin;
  private final double[] inverseWeights;
  private final double length;
  private final double spread;
  private final int seed;
  private int turn;
  private double drift;

  /** Probes around the end of a segment. Each seed gives other directions. */
  DriftProbes(StepEquation equation, KeptMatrix kept, Segment segment, int seed) {
    this.equation = equation;
    this.kept = kept;
    this.seed = seed;
    origin = segment.to.clone();
    beside = new double[origin.length];
    error = new double[origin.length];
    double[] weights = kept.margin().weights();
    inverseWeights = tabulate(weights.length, i -> 1 / weights[i]);
    length = max(LEAST_PROBE, Vectors.norm(kept.increments(), weights));
    // Over k entries of a row, random signs show about 1/√k of their sum.
    spread = sqrt(max(1, equation.modelSparsity().widestRow() / 3.0));
  }

  /** A bound on the drift at the last reading. */
  double drift() {
    return drift;
  }

  /**
   * Reads the drift at a point, where the model has these values, as if it held for the whole step.
   *
   * @return its growth since this direction's last reading
   */
  double read(double[] z, double s, double[] values) {
    Direction direction = respond(z, s);
    double[] before = direction.error;
    if (!(abs(kept.sigma() - direction.sigma) <= REFACTORED_CHANGE * direction.sigma)) {
      Arrays.fill(before, 0);
      direction.sigma = kept.sigma();
      direction.drift = 0;
    }
    for (int i = 0; i < error.length; i++) {
      double now = error[i] - values[i] - direction.change[i];
      error[i] = now - before[i];
      before[i] = now;
    }
    double growth = sizeOf(error);
    direction.drift += growth;
    // The sum overstates a drift that has gone back and forth.
    if (direction.drift > STALE_DRIFT && direction.drift > growth) {
      direction.drift = sizeOf(before);
    }
    drift = direction.drift;
    return growth;
  }

  private double sizeOf(double[] modelError) {
    equation.weigh(1, modelError, beside);
    double bound = spread / length * kept.bound(beside);
    if (bound <= SLIGHT_GROWTH) {
      return bound;
    }
    kept.solve(beside);
    return min(bound, amplified(beside));
  }

  /**
   * The drift of the matrix at h = 0, which constraints and a residual's own mass matrix make up.
   */
  double ofStart(double[] z, double[] values) {
    Direction direction = respond(z, 0);
    for (int i = 0; i < error.length; i++) {
      error[i] = error[i] - values[i] - direction.change[i];
    }
    equation.weigh(0, error, beside);
    kept.solveAtStart(beside);
    return amplified(beside);
  }

  /** Leaves in {@link #error} the model's values along the next direction, less the part of σ. */
  private Direction respond(double[] z, double s) {
    Direction direction = directions[turn];
    if (direction == null) {
      direction = direction(seed * DIRECTIONS + turn);
      directions[turn] = direction;
    }
    turn = turn + 1 == DIRECTIONS ? 0 : turn + 1;
    equation.modelValues(z, 1, direction.move, s, error);
    double[] perSigma = direction.perSigma;
    for (int i = 0; perSigma != null && i < z.length; i++) {
      error[i] -= s * kept.sigma() * perSigma[i];
    }
    return direction;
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
    double sum = 0;
    for (int i = 0; i < response.length; i++) {
      double weighted = response[i] * inverseWeights[i];
      sum += weighted * weighted;
    }
    return kept.margin().amplification() / length * sqrt(sum);
  }
}
