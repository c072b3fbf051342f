package dev.foldwatch.internal.equation;

import static java.lang.Math.max;

import dev.foldwatch.internal.derivative.Accuracy;
import dev.foldwatch.internal.derivative.VectorMap;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/** The user's own F(t, x, sh, y) = 0, with y as the only unknown. */
final class ResidualEquation extends StepEquation {
  /** Stands in for s = 0 in a residual that divides by h. */
  private static final double NEARLY_ZERO = 0x1p-100;

  private final double[] atZero;
  private final double[] value;
  private boolean dividesByStep;

  ResidualEquation(ModelMap map, Sparsity sparsity) {
    super(map, sparsity, 1);
    atZero = new double[size()];
    value = new double[size()];
  }

  @Override
  public void bind(Model model, Step next) {
    super.bind(model, next);
    // The form (y − x)/h − f has no value at h = 0, but s times it has.
    map.atStep(0).evaluate(next.x(), atZero);
    dividesByStep = !Vectors.isFinite(atZero);
  }

  @Override
  public VectorMap atStart() {
    return map.atStep(step.h());
  }

  @Override
  public void residual(double[] z, double s, double[] residual) {
    if (s == 0 && !dividesByStep && Arrays.equals(z, step.x())) {
      Vectors.copy(atZero, value);
    } else {
      at(s).evaluate(z, value);
    }
    for (int i = 0; i < value.length; i++) {
      residual[i] = factor(s) * value[i];
    }
  }

  @Override
  public double modelWeight(int row, double s) {
    return factor(s);
  }

  private ModelMap at(double s) {
    return map.atStep((dividesByStep ? factor(s) : s) * step.h());
  }

  private double factor(double s) {
    return dividesByStep ? max(s, NEARLY_ZERO) : 1;
  }

  @Override
  public void differentiate(
      double[] z, double s, double[] increments, Accuracy accuracy, Matrix[] slopes) {
    differencer.differentiate(at(s), z, value, increments, accuracy, slopes[0]);
  }

  @Override
  public void assemble(Matrix[] slopes, double s, Matrix matrix) {
    double factor = factor(s);
    for (int k = 0; k < matrix.values.length; k++) {
      matrix.values[k] = factor * slopes[0].values[k];
    }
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
  public void result(double[] z, double[] y) {
    Vectors.copy(z, y);
  }

  @Override
  public void shiftTo(double[] y, double[] z) {
    Vectors.copy(y, z);
  }

  @Override
  public void vary(int variant, double[] y, double[] z) {
    throw new IllegalStateException("y is the only unknown");
  }

  @Override
  public int variants() {
    return 0;
  }
}
