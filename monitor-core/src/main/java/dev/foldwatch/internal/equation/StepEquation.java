package dev.foldwatch.internal.equation;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.derivative.Accuracy;
import dev.foldwatch.internal.derivative.Differencer;
import dev.foldwatch.internal.derivative.VectorMap;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import java.util.Arrays;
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
  Step step = UNBOUND;

  StepEquation(ModelMap map, Sparsity modelSparsity, int stages) {
    this.map = map;
    this.stages = stages;
    differencer = new Differencer(modelSparsity, stages);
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
    auditFully(false);
    map.bind(model, next);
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

  /**
   * Says whether {@link #differentiate} proves that the pattern is complete, or only samples it.
   */
  public final void auditFully(boolean fully) {
    differencer.auditFully(fully);
  }

  /** Sets every stage to x. */
  public final void start(double[] z) {
    double[] x = step.x();
    for (int stage = 0; stage < stages; stage++) {
      System.arraycopy(x, 0, z, stage * x.length, x.length);
    }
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

  public abstract void residual(double[] z, double s, double[] residual);

  /** Computes the model's Jacobian at each stage. The last residual must be at the same z and s. */
  public abstract void differentiate(
      double[] z, double s, double[] increments, Accuracy accuracy, Matrix[] slopes);

  /** Builds dG/dz from the model's Jacobians. */
  public abstract void assemble(Matrix[] slopes, double s, Matrix matrix);

  /** Whether Jacobians from one s may be assembled at another, as if the model ignored time. */
  public abstract boolean freezes();

  /** Whether G(z, 0) = z − x. */
  public abstract boolean startsAtIdentity();

  /** Whether these Jacobians provably keep dG/dz regular from 0 to s, whatever the stiffness. */
  public abstract boolean isDissipative(Matrix[] slopes, double s);

  /** The step's result for given stages. */
  public abstract void result(double[] z, double[] y);

  /** Moves the stages in proportion to their times, so that their result is y. */
  public abstract void shiftTo(double[] y, double[] z);

  /**
   * Changes the stages by one of the {@link #variants} moves that keep their result y, towards
   * where the stages of another root with that result may lie.
   */
  public abstract void vary(int variant, double[] y, double[] z);

  public abstract int variants();
}
