package dev.foldwatch.internal.equation;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.derivative.Accuracy;
import dev.foldwatch.internal.derivative.Differencer;
import dev.foldwatch.internal.derivative.SizeLimits;
import dev.foldwatch.internal.derivative.VectorMap;
import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * G(z, s) = 0: a step's equation for the unknowns z, at the fraction s of its size.
 *
 * <p>z holds all stages, one state after another. An instance serves one thread, and is bound to
 * one step at a time.
 */
public abstract class StepEquation {
  private static final Step UNBOUND = new Step(0, new double[1], 0, new double[1]);

  private static final int TICKS = 16;

  final ModelMap map;
  final Differencer differencer;
  private final int stages;
  private final Sparsity sparsity;
  private final Supplier<Lu> factorisations;
  private double @Nullable [] lastUnknowns;
  private double lastFraction;
  private double[] point = {};

  /** The model's values at the last call of {@link #residual}. */
  final double[] values;

  Step step = UNBOUND;

  StepEquation(ModelMap map, Sparsity modelSparsity, int stages) {
    this.map = map;
    this.stages = stages;
    differencer = new Differencer(modelSparsity, stages);
    sparsity = modelSparsity.tiled(stages);
    values = new double[sparsity.size()];
    factorisations = Lu.factory(sparsity, SizeLimits.mostFactorEntries());
  }

  /** Makes the equation of a scheme, or with none, that of the user's residual. */
  public static StepEquation of(
      @Nullable Scheme scheme, @Nullable MassMatrix mass, ModelMap map, Sparsity sparsity) {
    return scheme == null
        ? new ResidualEquation(map, sparsity)
        : new StageEquation(
            scheme, mass, map, mass == null ? sparsity : sparsity.union(mass.matrix().sparsity));
  }

  public void bind(Model model, Step next) {
    step = next;
    lastUnknowns = null;
    map.bind(model, next);
  }

  public final void forgetModel() {
    map.forgetModel();
  }

  public final Step step() {
    return step;
  }

  public final int stages() {
    return stages;
  }

  /** The number of unknowns. */
  public final int size() {
    return stages * modelSparsity().size();
  }

  public final Sparsity modelSparsity() {
    return differencer.sparsity();
  }

  /** Storage for the factors of dG/dz. */
  public final Lu newLu() {
    return factorisations.get();
  }

  /** The unknowns with every stage at x. */
  public final double[] start() {
    double[] x = step.x();
    return tabulate(size(), k -> x[k % x.length]);
  }

  /** The model at the start of the step, for finding the scales of its components. */
  public abstract VectorMap atStart();

  /** How much the rounding of t + h changes each output of the model near x. */
  public final double[] timeNoise() {
    double[] noise = new double[step.x().length];
    double[] before = new double[noise.length];
    double[] after = new double[noise.length];
    for (double t : new double[] {step.t() + step.h(), step.t()}) {
      map.atStep(step.h()).atTime(t + TICKS * Math.ulp(t)).evaluate(step.x(), after);
      map.atTime(t).evaluate(step.x(), before);
      Arrays.setAll(
          noise,
          i ->
              Double.isFinite(after[i] - before[i])
                  ? max(noise[i], abs(after[i] - before[i]) / TICKS)
                  : noise[i]);
    }
    return noise;
  }

  /** The factor by which an error of the model enters an equation. */
  public abstract double modelWeight(int row, double s);

  /** G(z, s). The caller never changes z afterwards. */
  public final double[] residual(double[] z, double s) {
    lastUnknowns = null;
    double[] residual = new double[z.length];
    evaluate(z, s, values);
    residualOf(z, s, values, residual);
    lastUnknowns = z;
    lastFraction = s;
    return residual;
  }

  /** The part of G that comes from the model: f at each stage, or all of a user's residual. */
  public final void modelValues(double[] z, double s, double[] out) {
    if (isLast(z, s)) {
      Vectors.copy(values, out);
    } else {
      evaluate(z, s, out);
    }
  }

  /** The same at base + share × move. */
  public void modelValues(double[] base, double share, double[] move, double s, double[] out) {
    point = point.length == base.length ? point : new double[base.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = base[i] + share * move[i];
    }
    modelValues(point, s, out);
  }

  private boolean isLast(double[] z, double s) {
    return lastUnknowns != null && s == lastFraction && Arrays.equals(z, lastUnknowns);
  }

  abstract void evaluate(double[] z, double s, double[] out);

  /** G(z, s), given the model's values there. */
  public abstract void residualOf(double[] z, double s, double[] modelValues, double[] residual);

  /** How much G changes at s for a change of the model's values. The arrays must differ. */
  public abstract void weigh(double s, double[] change, double[] rows);

  /** The γ in dG/dz = M − γ df/dy at the full step. For a residual it is h. */
  public abstract double gamma();

  /** Whether the unknowns are the step's result itself. */
  public abstract boolean solvesForResult();

  /** The model's Jacobian at each stage. At the full step, it proves their pattern complete. */
  public final Matrix[] slopes(double[] z, double s, double[] increments, Accuracy accuracy) {
    if (!isLast(z, s)) {
      residual(z, s);
    }
    Matrix[] slopes = new Matrix[stages];
    Arrays.setAll(slopes, stage -> new Matrix(modelSparsity()));
    differencer.auditFully(s == 1);
    differentiate(z, s, increments, accuracy, slopes);
    return slopes;
  }

  abstract void differentiate(
      double[] z, double s, double[] increments, Accuracy accuracy, Matrix[] slopes);

  /** dG/dz, from the model's Jacobians. */
  public final Matrix matrix(Matrix[] slopes, double s) {
    Matrix matrix = new Matrix(sparsity);
    assemble(slopes, s, matrix);
    return matrix;
  }

  abstract void assemble(Matrix[] slopes, double s, Matrix matrix);

  /** Whether Jacobians from one s may be assembled at another, as if the model ignored time. */
  public abstract boolean freezes();

  /** Whether the user's own equation is not finite at x and h = 0, though the model may be. */
  public boolean lacksValueAtZero() {
    return false;
  }

  /** Whether G(z, 0) = z − x. */
  public abstract boolean startsAtIdentity();

  /** Whether these Jacobians provably keep dG/dz regular from 0 to s, whatever the stiffness. */
  public abstract boolean isDissipative(Matrix[] slopes, double s);

  /** The step's result for given stages. */
  public abstract double[] result(double[] z);

  /** The stages, moved in proportion to their times so that their result is y. */
  public abstract double[] shifted(double[] z, double[] y);

  /** Other guesses of stages with the result y, towards where another root's stages may lie. */
  public abstract List<double[]> otherGuesses(double[] z, double[] y);
}
