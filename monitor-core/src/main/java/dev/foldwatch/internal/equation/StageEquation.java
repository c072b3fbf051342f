package dev.foldwatch.internal.equation;

import static java.lang.Math.abs;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.internal.derivative.Accuracy;
import dev.foldwatch.internal.derivative.VectorMap;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The equation of a {@link Scheme}, for all stages together.
 *
 * <p>A DAE's algebraic rows are divided by γ. Left as they are, they would vanish at h = 0, and
 * make dG/dz singular where the branch starts.
 */
final class StageEquation extends StepEquation {
  private final Scheme scheme;
  private final @Nullable MassMatrix mass;
  private final Matrix massInPattern;
  private final boolean[] algebraic;
  private final StageGuesses guesses;
  private final OdeFunction ratesAtOffset = this::rates;
  private final int n;
  private final double[][] a;
  private final double[][] rates;
  private final double[] state;
  private final double[] scratch;

  StageEquation(Scheme scheme, @Nullable MassMatrix mass, ModelMap map, Sparsity sparsity) {
    super(map, sparsity, scheme.stages());
    this.scheme = scheme;
    this.mass = mass;
    n = sparsity.size();
    a = new double[stages()][stages()];
    for (int k = 0; k < stages() * stages(); k++) {
      a[k / stages()][k % stages()] = scheme.a(k / stages(), k % stages());
    }
    rates = new double[stages()][n];
    state = new double[n];
    scratch = new double[n];
    guesses = new StageGuesses(scheme, n);
    algebraic = new boolean[n];
    massInPattern = new Matrix(sparsity);
    for (int i = 0; i < n; i++) {
      algebraic[i] = mass != null && mass.isAlgebraic(i);
      for (int k = sparsity.start(i); k < sparsity.start(i + 1); k++) {
        int j = sparsity.column(k);
        massInPattern.values[k] = mass != null ? mass.matrix().get(i, j) : i == j ? 1 : 0;
      }
    }
  }

  @Override
  public void bind(Model model, Step next) {
    super.bind(model, next);
    scheme.bind(next, ratesAtOffset);
  }

  private void rates(double offset, double[] y, double[] dydt) {
    map.atTime(step.t() + offset).evaluate(y, dydt);
  }

  private ModelMap atStage(int stage, double s) {
    return map.atTime(step.t() + scheme.c(stage) * s * step.h());
  }

  @Override
  public VectorMap atStart() {
    return map.atTime(step.t());
  }

  @Override
  public double modelWeight(int row, double s) {
    return algebraic[row % n] ? 1 : abs(scheme.gamma(s * step.h()));
  }

  /** Whether all stages are one and the same point, so that one call serves them all. */
  private boolean coincide(double[] z, double s) {
    return s == 0 && Arrays.equals(z, 0, z.length - n, z, n, z.length);
  }

  @Override
  public void residual(double[] z, double s, double[] residual) {
    boolean coincide = coincide(z, s);
    for (int stage = 0; stage < rates.length; stage++) {
      if (stage > 0 && coincide) {
        Vectors.copy(rates[0], rates[stage]);
      } else {
        atStage(stage, s).evaluate(z, stage * n, rates[stage]);
      }
    }
    double h = s * step.h();
    double gamma = scheme.gamma(h);
    double[] origin = scheme.origin(h);
    for (int stage = 0; stage < rates.length; stage++) {
      double[] change = mass == null ? scratch : state;
      for (int i = 0; i < n; i++) {
        change[i] = z[stage * n + i] - origin[i];
      }
      if (mass != null) {
        mass.matrix().multiply(change, scratch);
      }
      double[] forcing = scheme.forcing(stage, h);
      for (int i = 0; i < n; i++) {
        double sum = forcing == null ? 0 : forcing[i];
        for (int j = 0; j < rates.length; j++) {
          sum += a[stage][j] * rates[j][i];
        }
        residual[stage * n + i] = scratch[i] - (algebraic[i] ? 1 : gamma) * sum;
      }
    }
  }

  @Override
  public void differentiate(
      double[] z, double s, double[] increments, Accuracy accuracy, Matrix[] slopes) {
    boolean coincide = coincide(z, s);
    for (int stage = 0; stage < rates.length; stage++) {
      if (stage > 0 && coincide) {
        slopes[stage].copyFrom(slopes[0]);
      } else {
        System.arraycopy(z, stage * n, state, 0, n);
        System.arraycopy(increments, stage * n, scratch, 0, n);
        differencer.differentiate(
            atStage(stage, s), state, rates[stage], scratch, accuracy, slopes[stage]);
      }
    }
  }

  @Override
  public void assemble(Matrix[] slopes, double s, Matrix matrix) {
    Sparsity sparsity = modelSparsity();
    double gamma = scheme.gamma(s * step.h());
    int entry = 0;
    for (int stage = 0; stage < a.length; stage++) {
      for (int i = 0; i < n; i++) {
        for (int block = 0; block < a.length; block++) {
          double factor = (algebraic[i] ? 1 : gamma) * a[stage][block];
          double[] slope = slopes[block].values;
          for (int k = sparsity.start(i); k < sparsity.start(i + 1); k++) {
            matrix.values[entry++] =
                (block == stage ? massInPattern.values[k] : 0) - factor * slope[k];
          }
        }
      }
    }
  }

  @Override
  public boolean freezes() {
    return true;
  }

  @Override
  public boolean startsAtIdentity() {
    return mass == null;
  }

  /** Gershgorin's discs put every eigenvalue of γ df/dy well to the left of the method's poles. */
  @Override
  public boolean isDissipative(Matrix[] slopes, double s) {
    double gamma = scheme.gamma(s * step.h());
    Sparsity sparsity = modelSparsity();
    boolean dissipative = mass == null && scheme.firstPole() > 0;
    for (Matrix slope : slopes) {
      for (int i = 0; i < n && dissipative; i++) {
        double reach = 0;
        for (int k = sparsity.start(i); k < sparsity.start(i + 1); k++) {
          reach += sparsity.column(k) == i ? gamma * slope.values[k] : abs(gamma * slope.values[k]);
        }
        dissipative = reach <= 0.5 * scheme.firstPole();
      }
    }
    return dissipative;
  }

  @Override
  public void result(double[] z, double[] y) {
    guesses.result(step.x(), z, y);
  }

  @Override
  public void shiftTo(double[] y, double[] z) {
    guesses.shiftTo(step.x(), y, z);
  }

  @Override
  public void vary(int variant, double[] y, double[] z) {
    if (variant == 0) {
      guesses.spreadFrom(step.x(), y, z);
    } else if (variant == 1) {
      guesses.gatherAt(step.x(), y, z);
    } else {
      residual(z, 1, guesses.residual);
      guesses.matchLastRate(z);
    }
  }

  @Override
  public int variants() {
    return stages() == 1 ? 0 : mass == null && Double.isFinite(scheme.slope(0)) ? 3 : 2;
  }
}
