package dev.foldwatch.internal.homotopy;

import static dev.foldwatch.internal.homotopy.Thresholds.CANCELLATION_NOISE;
import static dev.foldwatch.internal.homotopy.Thresholds.COARSE_TIME;
import static dev.foldwatch.internal.homotopy.Thresholds.INCREMENT_OVER_NOISE;
import static dev.foldwatch.internal.homotopy.Thresholds.INCREMENT_SHORTFALL;
import static dev.foldwatch.internal.homotopy.Thresholds.LEAST_INCREMENT_OVER_NOISE;
import static dev.foldwatch.internal.homotopy.Thresholds.LEAST_MAGNITUDE;
import static dev.foldwatch.internal.homotopy.Thresholds.MEASURABLE;
import static dev.foldwatch.internal.homotopy.Thresholds.MEASURED_MARGIN;
import static dev.foldwatch.internal.homotopy.Thresholds.NEGLIGIBLE_SHARE;
import static dev.foldwatch.internal.homotopy.Thresholds.NOISE_RESOLUTION;
import static dev.foldwatch.internal.homotopy.Thresholds.NOISE_SHARE_OF_TOLERANCE;
import static dev.foldwatch.internal.homotopy.Thresholds.QUIET_ROOT;
import static dev.foldwatch.internal.homotopy.Thresholds.RELATIVE_INCREMENT;
import static dev.foldwatch.internal.homotopy.Thresholds.ROUNDINGS_PER_EQUATION;
import static dev.foldwatch.internal.homotopy.Thresholds.ROUNDING_MARGIN;
import static dev.foldwatch.internal.homotopy.Thresholds.SECOND_ORDER_INCREMENT;
import static dev.foldwatch.internal.homotopy.Thresholds.STEADY_NOISE;
import static dev.foldwatch.internal.homotopy.Thresholds.WIDEST_INCREMENT;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.copySign;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.ulp;

import dev.foldwatch.internal.derivative.Accuracy;
import dev.foldwatch.internal.derivative.IncrementLadder;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of a step's scales, noise and finite-difference increments.
 *
 * <p>An equation's noise is ε times its terms, plus what has been measured where the tracker met
 * trouble. An unknown's noise is what reaches it through M⁻¹, and its increment stands well above
 * that.
 */
public final class Scales {
  private final StepEquation equation;
  private final int size;
  private final int components;
  private final double rtol;
  private final double[] atol;
  private final double leastNoise;
  private final double @Nullable [] timeNoise;
  private double[] origin;
  private double[] originTerms;
  private double[] originDiagonal;
  private double @Nullable [] restingIncrements;

  /** The measured noise of the model in each equation, which grows with the step. */
  private final double[] modelNoise;

  /** The largest harmless jump in each equation. */
  private final double[] jumps;

  private boolean noisy;

  Scales(StepEquation equation, double rtol, double[] atol) {
    this.equation = equation;
    this.rtol = rtol;
    this.atol = atol;
    Step step = equation.step();
    size = equation.size();
    components = step.x().length;
    leastNoise = max(LEAST_MAGNITUDE, NEGLIGIBLE_SHARE * Vectors.largest(step.x()));
    timeNoise = ulp(step.t()) > COARSE_TIME * abs(step.h()) ? equation.timeNoise() : null;
    modelNoise = new double[size];
    jumps = new double[size];
    origin = equation.start();
    double diagonal = equation.startsAtIdentity() ? 1 : 0;
    originDiagonal = tabulate(size, i -> diagonal);
    originTerms = tabulate(size, i -> diagonal * abs(origin[i]));
  }

  /** Takes a root as the start of the branch. */
  public void setOrigin(Linearisation start) {
    origin = start.z();
    originTerms = start.matrix().magnitudes(origin);
    originDiagonal = tabulate(size, i -> abs(start.matrix().get(i, i)));
  }

  public double[] origin() {
    return origin;
  }

  /** |Mᵢᵢ| at the start of the branch. */
  public double originDiagonal(int i) {
    return originDiagonal[i];
  }

  /** The size of an unknown over the step so far. */
  public double size(double[] z, int i) {
    return max(abs(origin[i]), abs(z[i]));
  }

  /** The same, or for an unknown that is zero, the size that its increment suggests. */
  public double typicalSize(Linearisation linear, int i) {
    double own = size(linear.z(), i);
    return own > 0
        ? own + MEASURABLE * linear.noise()[i]
        : linear.increments().widths()[i] / RELATIVE_INCREMENT;
  }

  /** Turns an amount of one equation into an amount of its own unknown; 0 if it has none. */
  public double perUnknown(Linearisation linear, int i, double amount) {
    return originDiagonal[i] == 0
        ? 0
        : amount / max(originDiagonal[i], abs(linear.matrix().get(i, i)));
  }

  /**
   * Weights that make the unknowns comparable. One that starts at zero takes its own from its
   * feeders.
   */
  double[] weights(Linearisation linear) {
    return tabulate(
        size, i -> max(linear.increments().scales()[i], INCREMENT_OVER_NOISE * linear.noise()[i]));
  }

  Increments increments(double[] z, double[] noise) {
    double[] scales = new double[size];
    double[] widths = new double[size];
    Accuracy accuracy = Accuracy.FIRST_ORDER;
    for (int j = 0; j < size; j++) {
      scales[j] = scale(z, j, noise[j]);
      boolean resting = isResting(scales[j]);
      widths[j] = resting ? max(scales[j], restingIncrement(j)) : scales[j];
      if (!resting && scales[j] > SECOND_ORDER_INCREMENT * size(z, j)) {
        accuracy = Accuracy.SECOND_ORDER;
      }
    }
    return new Increments(scales, widths, accuracy);
  }

  private double scale(double[] z, int j, double noise) {
    double widest = max(WIDEST_INCREMENT * size(z, j), LEAST_INCREMENT_OVER_NOISE * noise);
    double aboveNoise =
        max(INCREMENT_OVER_NOISE * leastNoise, min(INCREMENT_OVER_NOISE * noise, widest));
    return max(RELATIVE_INCREMENT * abs(z[j]), aboveNoise);
  }

  /** Whether a Jacobian's increments are too narrow for this much noise. */
  public boolean isTooNarrow(Linearisation linear, double[] noise) {
    for (int j = 0; j < size; j++) {
      double width = linear.increments().widths()[j];
      if (scale(linear.z(), j, noise[j]) > INCREMENT_SHORTFALL * width
          || MEASURABLE * noise[j] > width) {
        return true;
      }
    }
    return false;
  }

  private boolean isResting(double scale) {
    return scale <= INCREMENT_OVER_NOISE * leastNoise;
  }

  private double restingIncrement(int unknown) {
    if (restingIncrements == null) {
      double[] x = equation.step().x();
      double[] found = tabulate(components, j -> RELATIVE_INCREMENT * abs(x[j]));
      int[] resting = IntStream.range(0, components).filter(j -> isResting(found[j])).toArray();
      IncrementLadder.calibrate(equation.atStart(), x, resting, found);
      restingIncrements = found;
    }
    return restingIncrements[unknown % components];
  }

  /**
   * |M| |z|, plus the same at the start: near a singularity, M is itself a difference of larger
   * terms.
   */
  double[] terms(Matrix matrix, double[] z) {
    double[] terms = matrix.magnitudes(z);
    for (int i = 0; i < size; i++) {
      terms[i] += max(originTerms[i], originDiagonal[i] * abs(z[i]));
    }
    return terms;
  }

  /** The noise in each unknown. */
  double[] noise(Matrix matrix, Lu lu, Point point, double s, double[] terms) {
    return propagate(
        lu, point, Vectors.plus(measured(matrix, point.z(), s), Vectors.EPSILON, terms));
  }

  /** How far a root of the full step may lie from the true one, in each unknown. */
  public double[] uncertainty(Linearisation root) {
    double[] measured = measured(root.matrix(), root.z(), 1);
    double[] errors =
        tabulate(
            size,
            i ->
                ROUNDING_MARGIN * Vectors.EPSILON * root.terms()[i]
                    + MEASURED_MARGIN * measured[i]);
    return Vectors.plus(propagate(root.lu(), root.point(), errors), MEASURED_MARGIN, root.noise());
  }

  /**
   * Whether a root is far noisier than a sound one. Far up an exponential, any point passes for a
   * root.
   */
  public boolean isSwamped(Linearisation root, Linearisation sound) {
    return (noisy && missesByATolerance(root))
        || IntStream.range(0, size)
            .anyMatch(
                i ->
                    root.noise()[i]
                        > QUIET_ROOT * size(root.z(), i) + ROUNDING_MARGIN * sound.noise()[i]);
  }

  /** Newton's method may stagnate at many times the measured noise, as it does beside a jump. */
  private boolean missesByATolerance(Linearisation root) {
    double[] harmless = harmless(root.matrix(), root.z(), cancellation(root.z()));
    double[] noise = rowNoise(root, root.s());
    return IntStream.range(0, size)
        .anyMatch(
            i ->
                abs(root.point().residual()[i])
                    > harmless[i] / NOISE_SHARE_OF_TOLERANCE + noise[i]);
  }

  /** |M⁻¹ errors|, for two patterns of signs, since either alone can cancel. */
  private double[] propagate(Lu lu, Point point, double[] errors) {
    double[] mixed = new double[size];
    for (int i = 0; i < size; i++) {
      mixed[i] = errors[i] * Vectors.scatter(i);
    }
    lu.solve(errors);
    lu.solve(mixed);
    // An exact steady state has no error to magnify, however much a flow would magnify one.
    boolean steady =
        !noisy && Arrays.equals(point.z(), origin) && Vectors.largest(point.residual()) == 0;
    double most = steady ? STEADY_NOISE * Vectors.largest(origin) : Double.NaN;
    for (int i = 0; i < size; i++) {
      double noise = max(abs(errors[i]), abs(mixed[i]));
      mixed[i] = max(leastNoise, steady && !(noise <= most) ? most : noise);
    }
    return mixed;
  }

  double[] rowNoise(Linearisation linear, double s) {
    double[] noise = measured(linear.matrix(), linear.z(), s);
    for (int i = 0; i < size; i++) {
      double ofTime =
          timeNoise == null ? 0 : timeNoise[i % components] * equation.modelWeight(i, s);
      noise[i] =
          NOISE_RESOLUTION * (noise[i] + ofTime)
              + ROUNDINGS_PER_EQUATION * Vectors.EPSILON * linear.terms()[i]
              + leastNoise * originDiagonal[i]
              + Double.MIN_NORMAL;
    }
    return noise;
  }

  private double[] measured(Matrix matrix, double[] z, double s) {
    if (!noisy) {
      return new double[size];
    }
    double[] noise = harmless(matrix, z, cancellation(z));
    for (int i = 0; i < size; i++) {
      noise[i] = min(noise[i], max(jumps[i], modelNoise[i] * equation.modelWeight(i, s)));
    }
    return noise;
  }

  /**
   * The most that counts as noise in each equation: what a small share of the tolerance would
   * change.
   */
  private double[] harmless(Matrix matrix, double[] z, double least) {
    return termsOfChange(
        matrix,
        tabulate(
            size,
            i ->
                max(
                    least,
                    NOISE_SHARE_OF_TOLERANCE
                        * (atol[i % components % atol.length] + rtol * size(z, i)))));
  }

  private static double cancellation(double[] z) {
    return CANCELLATION_NOISE * max(1, Vectors.largest(z));
  }

  private double[] termsOfChange(Matrix matrix, double[] change) {
    double[] rows = matrix.magnitudes(change);
    return tabulate(
        size, i -> max(rows[i], originDiagonal[i] * abs(change[i])) + Double.MIN_NORMAL);
  }

  boolean measureNoise(Linearisation linear, double s, double[] move) {
    double[] z = linear.z();
    double[] widths = linear.increments().widths();
    double[] known = rowNoise(linear, s);
    UnaryOperator<double[]> function = unknowns -> equation.residual(unknowns, s);

    double[] table =
        NoiseTable.estimate(
            function,
            z,
            tabulate(size, j -> max(abs(z[j]), widths[j])),
            change -> termsOfChange(linear.matrix(), change),
            known,
            harmless(linear.matrix(), z, cancellation(z)));
    double[] before = measured(linear.matrix(), z, s);
    for (int i = 0; i < size; i++) {
      if (table[i] > 0 && equation.modelWeight(i, s) > 0) {
        modelNoise[i] = max(modelNoise[i], table[i] / equation.modelWeight(i, s));
        noisy = true;
      }
    }
    known = rowNoise(linear, s);
    for (double[] segment : List.of(tabulate(size, j -> copySign(widths[j], z[j])), move)) {
      double[] jump =
          JumpSearch.along(
              function, Vectors.plus(z, -1, segment), Vectors.plus(z, 2, segment), known);
      if (Vectors.norm(jump, harmless(linear.matrix(), z, 0)) <= 1) {
        Arrays.setAll(jumps, i -> max(jumps[i], jump[i]));
        noisy |= Vectors.largest(jump) > 0;
      }
    }
    double[] after = measured(linear.matrix(), z, s);
    return IntStream.range(0, size).anyMatch(i -> after[i] > 2 * before[i]);
  }
}
