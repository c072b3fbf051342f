package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.DRIVEN_SHARE;
import static dev.foldwatch.internal.homotopy.Thresholds.FEEDBACK_MOVES;
import static dev.foldwatch.internal.homotopy.Thresholds.FEED_FORWARD_MOVES;
import static dev.foldwatch.internal.homotopy.Thresholds.MEASURABLE;
import static dev.foldwatch.internal.homotopy.Thresholds.ROUNDINGS_PER_EQUATION;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Scales;
import dev.foldwatch.internal.linear.Vectors;
import java.util.List;

/**
 * Measures an error e in the equations by the displacement M⁻¹e, against how far each unknown
 * moves.
 */
final class StrideNorm {
  /** Δz. */
  final double[] move;

  /** How much the terms of each equation change: |M₁| |Δz|. */
  final double[] rowMove;

  /** An error in an equation below this is noise. */
  final double[] rowNoise;

  /** The displacement of each unknown that counts as one move. */
  final double[] unit;

  private final Stride stride;
  private final List<Linearisation> solvers;

  private StrideNorm(Stride stride, List<Linearisation> solvers) {
    this.stride = stride;
    this.solvers = solvers;
    Linearisation to = stride.to();
    Scales scales = stride.homotopy().scales();
    move = Vectors.minus(to.z(), stride.from().z());
    rowMove = new double[move.length];
    rowNoise = new double[move.length];
    for (Linearisation end : solvers) {
      double[] change = end.matrix().magnitudes(move);
      double[] noise =
          Vectors.plus(
              stride.homotopy().rowNoise(end), ROUNDINGS_PER_EQUATION * Vectors.EPSILON, change);
      for (int i = 0; i < move.length; i++) {
        rowMove[i] = max(rowMove[i], change[i]);
        rowNoise[i] = max(rowNoise[i], noise[i]);
      }
    }
    unit = new double[move.length];
    for (int i = 0; i < move.length; i++) {
      // An unknown at a turning point hardly moves, and is measured by those that drive it.
      double driven = min(scales.perUnknown(to, i, rowMove[i]), scales.size(to.z(), i));
      unit[i] = abs(move[i]) + DRIVEN_SHARE * driven + MEASURABLE * to.resolution(i);
    }
  }

  /** For a stride over which M changes mildly. */
  static StrideNorm smooth(Stride stride) {
    StrideNorm norm = new StrideNorm(stride, List.of(stride.to()));
    // An unknown that is fed by a high power of another is nonlinear at any stride, and harmlessly
    // so.
    double[] nonlinear = stride.to().solve(norm.slopeChange());
    for (int i = 0; i < nonlinear.length; i++) {
      norm.unit[i] +=
          FEED_FORWARD_MOVES * max(0, abs(nonlinear[i]) - FEEDBACK_MOVES * abs(norm.move[i]));
    }
    return norm;
  }

  /**
   * For a stride across a kink, where an error must be harmless under the matrices of both sides.
   */
  static StrideNorm kinked(Stride stride) {
    return new StrideNorm(stride, List.of(stride.to(), stride.frozen()));
  }

  /** (M₁ − C) Δz. */
  double[] slopeChange() {
    return Vectors.minus(stride.to().matrix().times(move), stride.frozen().matrix().times(move));
  }

  /** M₁⁻¹e, for the part of e that is not noise. */
  double[] displacement(double[] error) {
    return stride.to().solve(significant(error));
  }

  /** The largest displacement, in moves. NaN if the error is not finite. */
  double inMoves(double[] error) {
    double[] significant = significant(error);
    double largest = Vectors.largest(significant);
    if (largest == 0) {
      return 0;
    }
    return solvers.stream()
        .mapToDouble(end -> Vectors.norm(end.solve(significant), unit))
        .max()
        .orElseThrow();
  }

  private double[] significant(double[] error) {
    double[] significant = new double[error.length];
    for (int i = 0; i < error.length; i++) {
      significant[i] = abs(error[i]) <= rowNoise[i] ? 0 : error[i];
    }
    return significant;
  }
}
