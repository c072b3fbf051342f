package dev.foldwatch.internal.equation;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.log;
import static java.lang.Math.max;

import dev.foldwatch.internal.derivative.Accuracy;
import dev.foldwatch.internal.derivative.VectorMap;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The user's own F(t, x, sh, y) = 0, with y as the only unknown.
 *
 * <p>A row that divides by hᵖ, such as (y − x)/h − f, is multiplied by |sh|ᵖ. Left as it is, it
 * would have no value at h = 0, and an eigenvalue that falls as if towards a singularity.
 */
final class ResidualEquation extends StepEquation {
  /** Stands in for s = 0 in such a residual. Its fifth power is still a normal number. */
  private static final double NEARLY_ZERO = 0x1p-100;

  /** The powers are found this many sizes from x, where no numerator vanishes. */
  private static final double OFFSET = 1e-3;

  private final double[] atZero;

  /** F itself, at the last call of {@link #residual}. */
  private final double[] unweighted;

  private final int[] powers;
  private boolean dividesByStep;

  ResidualEquation(ModelMap map, Sparsity sparsity) {
    super(map, sparsity, 1);
    atZero = new double[size()];
    unweighted = new double[size()];
    powers = new int[size()];
  }

  @Override
  public void bind(Model model, Step next) {
    super.bind(model, next);
    map.atStep(0).evaluate(next.x(), atZero);
    dividesByStep = !Vectors.isFinite(atZero);
    Arrays.fill(powers, 0);
    if (dividesByStep) {
      findPowers(next.x());
    }
  }

  /** p = log₂ F(h/2)/F(h), as h goes to 0. */
  private void findPowers(double[] x) {
    double[] beside =
        tabulate(
            x.length, i -> x[i] + OFFSET * abs(Vectors.scatter(i)) * (x[i] == 0 ? OFFSET : x[i]));
    double[] value = new double[x.length];
    double[] halved = new double[x.length];
    map.atStep(NEARLY_ZERO * step.h()).evaluate(beside, value);
    map.atStep(NEARLY_ZERO * step.h() / 2).evaluate(beside, halved);
    for (int i = 0; i < x.length; i++) {
      double power = log(abs(halved[i] / value[i])) / log(2);
      powers[i] = Double.isFinite(power) ? (int) max(0, Math.rint(power)) : 0;
    }
  }

  @Override
  public VectorMap atStart() {
    return map.atStep(step.h());
  }

  @Override
  void evaluate(double[] z, double s, double[] out) {
    if (s == 0 && !dividesByStep && Arrays.equals(z, step.x())) {
      Vectors.copy(atZero, out);
    } else {
      at(s).evaluate(z, out);
    }
    if (out == values) {
      Vectors.copy(out, unweighted);
    }
    for (int i = 0; dividesByStep && i < out.length; i++) {
      out[i] *= modelWeight(i, s);
    }
  }

  @Override
  public void residualOf(double[] z, double s, double[] modelValues, double[] residual) {
    Vectors.copy(modelValues, residual);
  }

  @Override
  public void weigh(double s, double[] change, double[] rows) {
    Vectors.copy(change, rows);
  }

  @Override
  public double gamma() {
    return step.h();
  }

  @Override
  public boolean solvesForResult() {
    return true;
  }

  @Override
  public double modelWeight(int row, double s) {
    double weight = 1;
    for (int k = 0; k < powers[row]; k++) {
      weight *= max(s, NEARLY_ZERO) * abs(step.h());
    }
    return weight;
  }

  private ModelMap at(double s) {
    return map.atStep((dividesByStep ? max(s, NEARLY_ZERO) : s) * step.h());
  }

  @Override
  void differentiate(
      double[] z, double s, double[] increments, Accuracy accuracy, Matrix[] slopes) {
    differencer.differentiate(at(s), z, unweighted, increments, accuracy, slopes[0]);
  }

  @Override
  void assemble(Matrix[] slopes, double s, Matrix matrix) {
    for (int i = 0; i < powers.length; i++) {
      double weight = modelWeight(i, s);
      for (int k = matrix.sparsity.start(i); k < matrix.sparsity.start(i + 1); k++) {
        matrix.values[k] = weight * slopes[0].values[k];
      }
    }
  }

  @Override
  public boolean lacksValueAtZero() {
    return dividesByStep;
  }

  @Override
  public boolean freezes() {
    return false;
  }

  @Override
  public boolean startsAtIdentity() {
    return false;
  }

  @Override
  public boolean isDissipative(Matrix[] slopes, double s) {
    return false;
  }

  @Override
  public double[] result(double[] z) {
    return z.clone();
  }

  @Override
  public double[] shifted(double[] z, double[] y) {
    return y.clone();
  }

  @Override
  public List<double[]> otherGuesses(double[] z, double[] y) {
    return List.of();
  }
}
