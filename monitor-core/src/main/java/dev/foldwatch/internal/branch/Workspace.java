package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import dev.foldwatch.internal.derivative.Accuracy;
import dev.foldwatch.internal.derivative.IncrementLadder;
import dev.foldwatch.internal.derivative.NoiseMeter;
import dev.foldwatch.internal.derivative.SizeLimits;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An equation with the means to evaluate and linearise it at points.
 *
 * <p>No scale here is an absolute constant. Each comes from the unknown's own value, or from the
 * rounding noise that reaches it through dG/dz.
 */
public final class Workspace {
  static final double RELATIVE_INCREMENT = sqrt(Vectors.EPSILON);

  /** An increment is this many times the noise in its unknown, for five good digits at least. */
  static final double ABOVE_NOISE = 1e5;

  /**
   * This share of the largest component counts as zero. The tail of a front falls until it
   * underflows.
   */
  private static final double NEGLIGIBLE = 1e-70;

  final StepEquation equation;
  final int size;

  /** The branch's start, once {@link Tracker} has found it. */
  final double[] origin;

  final double[] originTerms;
  final double[] originDiagonal;

  private final Sparsity sparsity;
  private final Supplier<Lu> factorisations;
  private final double[] restingIncrements;
  private final double[] scratch;
  private double leastNoise;
  private boolean calibrated;
  private double @Nullable [] modelNoise;
  private double @Nullable [] timeNoise;

  public Workspace(StepEquation equation) {
    this.equation = equation;
    size = equation.size();
    sparsity = equation.modelSparsity().tiled(equation.stages());
    factorisations = Lu.factory(sparsity, SizeLimits.mostFactorEntries());
    origin = new double[size];
    originTerms = new double[size];
    originDiagonal = new double[size];
    restingIncrements = new double[equation.modelSparsity().size()];
    scratch = new double[size];
  }

  public StepEquation equation() {
    return equation;
  }

  /** Turns to a step. */
  public void bind(Model model, Step step) {
    equation.bind(model, step);
    equation.start(origin);
    leastNoise = 1e-290;
    for (double value : step.x()) {
      leastNoise = max(leastNoise, NEGLIGIBLE * abs(value));
    }
    calibrated = false;
    modelNoise = null;
    timeNoise = Math.ulp(step.t()) > 1e-10 * abs(step.h()) ? equation.timeNoise() : null;
  }

  Point newPoint() {
    return new Point(equation, sparsity, factorisations.get());
  }

  /** The size of an unknown over the step so far. */
  double extent(Point point, int i) {
    return max(abs(origin[i]), abs(point.z[i]));
  }

  /** Computes the residual, and says whether it is finite. */
  boolean evaluate(Point point) {
    equation.residual(point.z, point.s, point.residual);
    return Vectors.isFinite(point.residual);
  }

  /** Differentiates and factors at a point just evaluated, given the noise near it. */
  boolean linearise(Point point, double[] noise) {
    differentiate(point, noise);
    return factor(point);
  }

  void differentiate(Point point, double[] noise) {
    Accuracy accuracy = Accuracy.FIRST_ORDER;
    for (int j = 0; j < size; j++) {
      double scale =
          max(RELATIVE_INCREMENT * abs(point.z[j]), ABOVE_NOISE * max(noise[j], leastNoise));
      if (scale > 1e-6 * extent(point, j) && !isResting(scale)) {
        accuracy = Accuracy.SECOND_ORDER;
      }
      point.scales[j] = scale;
      point.increments[j] = isResting(scale) ? max(scale, restingIncrement(j)) : scale;
    }
    equation.differentiate(point.z, point.s, point.increments, accuracy, point.slopes);
    equation.assemble(point.slopes, point.s, point.matrix);
  }

  private boolean isResting(double scale) {
    return scale <= ABOVE_NOISE * leastNoise;
  }

  private double restingIncrement(int unknown) {
    if (!calibrated) {
      double[] x = equation.step().x();
      Arrays.setAll(restingIncrements, j -> RELATIVE_INCREMENT * abs(x[j]));
      int[] resting =
          IntStream.range(0, x.length).filter(j -> isResting(restingIncrements[j])).toArray();
      IncrementLadder.calibrate(equation.atStart(), x, resting, restingIncrements);
      calibrated = true;
    }
    return restingIncrements[unknown % restingIncrements.length];
  }

  /** Takes a point's matrix as the one at the start of the branch. */
  void setOrigin(Point point) {
    Vectors.copy(point.z, origin);
    point.matrix.multiplyMagnitudes(origin, originTerms);
    for (int i = 0; i < size; i++) {
      originDiagonal[i] = abs(point.matrix.get(i, i));
    }
  }

  /** Does the same for an equation that starts as z − x. */
  void setIdentityOrigin() {
    for (int i = 0; i < size; i++) {
      originTerms[i] = abs(origin[i]);
      originDiagonal[i] = 1;
    }
  }

  /** The noise in an equation as s varies, beyond the rounding of its terms. */
  double noiseAlongStep(int row, double s) {
    double ofTime =
        timeNoise == null
            ? 0
            : 2 * timeNoise[row % timeNoise.length] * equation.modelWeight(row, s);
    return ofTime + leastNoise * originDiagonal[row] + Double.MIN_NORMAL;
  }

  double leastNoise() {
    return leastNoise;
  }

  void measureTerms(Point point) {
    point.matrix.multiplyMagnitudes(point.z, point.terms);
    for (int i = 0; i < size; i++) {
      // Near a singularity the matrix itself is a difference of larger terms.
      point.terms[i] += max(originTerms[i], originDiagonal[i] * abs(point.z[i]));
    }
    for (int i = 0; i < size && modelNoise != null; i++) {
      point.terms[i] = max(point.terms[i], hiddenTerms(modelNoise, i, point.s));
    }
  }

  private double hiddenTerms(double[] noise, int row, double s) {
    return noise[row % noise.length] * equation.modelWeight(row, s) / Vectors.EPSILON;
  }

  /** Measures the model's noise, once a step. Says whether it is far above what a point assumed. */
  boolean discoverNoise(Point point) {
    if (modelNoise != null) {
      return false;
    }
    double[] noise = NoiseMeter.measure(equation.atStart(), equation.step().x());
    modelNoise = noise;
    return IntStream.range(0, size).anyMatch(i -> hiddenTerms(noise, i, 1) > 1e3 * point.terms[i]);
  }

  /** Factors a point's matrix and estimates its noise. Says whether the matrix is regular. */
  boolean factor(Point point) {
    measureTerms(point);
    // An equation whose terms are all zero gets the first pivot, so that its zero stays exact.
    point.matrix.multiplyMagnitudes(point.scales, scratch);
    for (int i = 0; i < size; i++) {
      scratch[i] += point.terms[i];
    }
    if (!point.lu.factor(point.matrix, scratch)) {
      return false;
    }
    // Two patterns of signs, since either alone can cancel.
    for (int i = 0; i < size; i++) {
      point.noise[i] = Vectors.EPSILON * point.terms[i];
      scratch[i] = point.noise[i] * Vectors.scatter(i);
    }
    point.lu.solve(point.noise);
    point.lu.solve(scratch);
    for (int i = 0; i < size; i++) {
      point.noise[i] = max(leastNoise, max(abs(point.noise[i]), abs(scratch[i])));
    }
    return Vectors.isFinite(point.noise);
  }

  /** Turns an amount of one equation into an amount of its own unknown; 0 if it has none. */
  double perUnknown(Point point, int i, double amount) {
    return originDiagonal[i] == 0
        ? 0
        : amount / max(originDiagonal[i], abs(point.matrix.get(i, i)));
  }
}
