package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.min;

import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/**
 * Two looks just beside a smooth chord: where a component is exactly zero, and across the chord in
 * directions that the branch does not move in.
 */
final class OffChord {
  /** Sign changes in the same eighth of a stride share one call of the model. */
  private static final int GROUPS = 8;

  private static final double MOST_ERROR = 0.15;

  private final Workspace space;
  private final Gauge gauge;
  private final Chord chord;
  private final double[] z;
  private final double[] shift;
  private final double[] error;
  private final double[] product;
  private final double[] nodeOfGroup = new double[GROUPS];

  OffChord(Workspace space, Gauge gauge, Chord chord) {
    this.space = space;
    this.gauge = gauge;
    this.chord = chord;
    z = new double[space.size];
    shift = new double[space.size];
    error = new double[space.size];
    product = new double[space.size];
  }

  /**
   * The first place on the chord where the model does something sudden as a component passes zero,
   * or NaN. Rates that saturate, like S/(K + S), can do so within less than samples can resolve.
   */
  double suddenZero(Point from, Point to) {
    Arrays.fill(nodeOfGroup, Double.NaN);
    for (int i = 0; i < space.size; i++) {
      double node = zero(from, to, i);
      if (node >= 0) {
        nodeOfGroup[group(node)] = node;
      }
    }
    for (double node : nodeOfGroup) {
      if (node >= 0 && !(errorAtZeros(from, to, node) <= MOST_ERROR)) {
        return node;
      }
    }
    return Double.NaN;
  }

  private static int group(double node) {
    return min(GROUPS - 1, (int) (node * GROUPS));
  }

  /** Where an unknown passes zero, or may dip through it; -1 if it does neither. */
  private double zero(Point from, Point to, int i) {
    double sign = Math.signum(from.z[i]);
    if (sign * to.z[i] < 0) {
      return abs(gauge.move[i]) > 100 * to.noise[i] ? -from.z[i] / gauge.move[i] : -1;
    }
    return sign * ((from.z[i] + to.z[i]) / 2 - 2 * chord.bend[i]) < -100 * to.noise[i] ? 0.5 : -1;
  }

  private double errorAtZeros(Point from, Point to, double node) {
    chord.locate(node, z);
    for (int i = 0; i < space.size; i++) {
      double own = zero(from, to, i);
      // All but zero: sin(y)/y has no value at zero itself, and no feature there.
      double target = own >= 0 && group(own) == group(node) ? 1e-30 * from.z[i] : z[i];
      shift[i] = target - z[i];
      z[i] = target;
    }
    space.equation.residual(z, chord.fraction(node), error);
    for (int i = 0; i < space.size; i++) {
      error[i] -= chord.parabola(node, i);
    }
    subtractLinearPart(from, to, node);
    return gauge.excess(error);
  }

  /**
   * Whether dG/dz at the chord's middle, tried in one mixed direction, is the mean of the ends'.
   */
  boolean hasExpectedSlope(Point from, Point to) {
    chord.locate(Chord.MIDDLE, z);
    return hasExpectedSlope(from, to, chord.middle);
  }

  /** The same at another point, which is evaluated. */
  boolean hasExpectedSlope(Point from, Point to, Point middle) {
    Vectors.copy(middle.z, z);
    return hasExpectedSlope(from, to, middle.residual);
  }

  private boolean hasExpectedSlope(Point from, Point to, double[] residual) {
    for (int i = 0; i < space.size; i++) {
      double before = z[i];
      z[i] += Math.copySign(Vectors.scatter(i), before) * to.increments[i];
      shift[i] = z[i] - before;
    }
    space.equation.residual(z, chord.fraction(Chord.MIDDLE), error);
    to.matrix.multiplyMagnitudes(shift, product);
    for (int i = 0; i < space.size; i++) {
      error[i] -= residual[i];
      // Next to a resting unknown's wide increment, this is what rounding leaves.
      z[i] = to.increments[i] + 1e-4 * space.perUnknown(to, i, product[i]);
    }
    subtractLinearPart(from, to, Chord.MIDDLE);
    gauge.solve(error);
    return Vectors.norm(error, z) <= MOST_ERROR;
  }

  private void subtractLinearPart(Point from, Point to, double node) {
    from.matrix.multiply(shift, product);
    for (int i = 0; i < space.size; i++) {
      error[i] -= (1 - node) * product[i];
    }
    to.matrix.multiply(shift, product);
    for (int i = 0; i < space.size; i++) {
      error[i] -= node * product[i];
    }
  }
}
