package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;

import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/** Unknowns z at a fraction s of the step, with the equation's value and linearisation there. */
final class Point {
  final double[] z;
  final double[] residual;

  /** A small change of each unknown that still stands well above its noise. */
  final double[] scales;

  /** The finite-difference increments: the scales, but wider for an unknown that rests at zero. */
  final double[] increments;

  /** The size of the terms that cancel in each equation. */
  final double[] terms;

  /** How far rounding errors in the equations can move each unknown. */
  final double[] noise;

  final Matrix[] slopes;
  final Matrix matrix;
  final Lu lu;
  double s;

  Point(StepEquation equation, Sparsity sparsity, Lu lu) {
    int size = equation.size();
    z = new double[size];
    residual = new double[size];
    scales = new double[size];
    increments = new double[size];
    terms = new double[size];
    noise = new double[size];
    slopes = new Matrix[equation.stages()];
    Arrays.setAll(slopes, stage -> new Matrix(equation.modelSparsity()));
    matrix = new Matrix(sparsity);
    this.lu = lu;
  }

  void moveTo(double[] unknowns, double fraction) {
    Vectors.copy(unknowns, z);
    s = fraction;
  }

  /** A change of one unknown below this is not worth another iteration. */
  double resolution(int i) {
    return 1e-10 * abs(z[i]) + 4 * noise[i] + Double.MIN_NORMAL;
  }
}
