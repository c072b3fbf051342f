package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/** Measures errors in the equations against how far the unknowns move in one stride. */
final class Gauge {
  /** The move of each unknown. */
  final double[] move;

  /** How much the terms of each equation change in the stride. */
  final double[] rowMove;

  /** An error in an equation below this is rounding. */
  final double[] rowNoise;

  /** The last error, as a displacement of the unknowns. */
  final double[] displacement;

  private final Workspace space;
  private final double[] allowance;
  private final double[] scratch;
  private @Nullable Lu lu;

  Gauge(Workspace space) {
    this.space = space;
    move = new double[space.size];
    rowMove = new double[space.size];
    rowNoise = new double[space.size];
    displacement = new double[space.size];
    allowance = new double[space.size];
    scratch = new double[space.size];
  }

  /**
   * Prepares for a stride.
   *
   * @param frozen dG/dz with the start's Jacobian, if it is known
   * @param solver the factors of a matrix close to the end's, or null if that is the identity
   */
  void span(Point from, Point to, @Nullable Matrix frozen, @Nullable Lu solver) {
    lu = solver;
    measure(from, to);
    for (int i = 0; i < space.size; i++) {
      // An unknown at a turning point hardly moves, and is measured by those that drive it.
      double driven = min(space.perUnknown(to, i, rowMove[i]), space.extent(to, i));
      allowance[i] = abs(move[i]) + 0.25 * driven + 100 * to.resolution(i);
    }
    if (frozen != null) {
      // One that is fed by a high power of another is nonlinear at any stride, and harmlessly so.
      // Feedback cannot pass for that, since the test of the spectrum bounds it by 1.5 moves.
      to.matrix.multiply(move, displacement);
      frozen.multiply(move, scratch);
      for (int i = 0; i < space.size; i++) {
        displacement[i] -= scratch[i];
      }
      solve(displacement);
      for (int i = 0; i < space.size; i++) {
        allowance[i] += 6 * max(0, abs(displacement[i]) - 1.5 * abs(move[i]));
      }
    }
  }

  /**
   * Prepares for a stride across a kink, where slopes may be anything between those at its ends.
   */
  void spanKink(Point from, Point to) {
    lu = null;
    measure(from, to);
    from.matrix.multiplyMagnitudes(move, scratch);
    for (int i = 0; i < space.size; i++) {
      allowance[i] = 8 * (rowMove[i] + scratch[i]) + rowNoise[i];
    }
  }

  private void measure(Point from, Point to) {
    for (int i = 0; i < space.size; i++) {
      move[i] = to.z[i] - from.z[i];
    }
    to.matrix.multiplyMagnitudes(move, rowMove);
    for (int i = 0; i < space.size; i++) {
      rowNoise[i] =
          32 * Vectors.EPSILON * (to.terms[i] + rowMove[i]) + space.noiseAlongStep(i, to.s);
    }
  }

  void solve(double[] vector) {
    if (lu != null) {
      lu.solve(vector);
    }
  }

  /** The displacement that an error causes, in moves. NaN if the error is not finite. */
  double excess(double[] error) {
    for (int i = 0; i < space.size; i++) {
      displacement[i] = abs(error[i]) <= rowNoise[i] ? 0 : error[i];
    }
    solve(displacement);
    return Vectors.norm(displacement, allowance);
  }

  /** How far an unknown may overshoot both ends of the stride, and still count as seen. */
  double overshootAllowed(Point from, Point to, int i) {
    double travelled = max(abs(from.z[i] - space.origin[i]), abs(to.z[i] - space.origin[i]));
    return 0.02 * (travelled + allowance[i]) + 1e-4 * space.extent(to, i) + 100 * to.resolution(i);
  }

  /** The last displacement in moves, where a small share of an unknown's size counts as a move. */
  double lenientExcess(Point to) {
    for (int i = 0; i < space.size; i++) {
      scratch[i] = allowance[i] + 0.02 * space.extent(to, i);
    }
    return Vectors.norm(displacement, scratch);
  }
}
