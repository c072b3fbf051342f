package dev.foldwatch.internal.equation;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.internal.derivative.Accuracy;
import dev.foldwatch.internal.derivative.VectorMap;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  private final double[] rates;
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
    rates = new double[n];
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
  void evaluate(double[] z, double s, double[] out) {
    if (a.length == 1) {
      atStage(0, s).evaluate(z, out);
      return;
    }
    boolean coincide = coincide(z, s);
    for (int stage = 0; stage < a.length; stage++) {
      if (stage == 0 || !coincide) {
        atStage(stage, s).evaluate(z, stage * n, rates);
      }
      System.arraycopy(rates, 0, out, stage * n, n);
    }
  }

  @Override
  public void modelValues(double[] base, double share, double[] move, double s, double[] out) {
    if (a.length == 1) {
      atStage(0, s).evaluate(base, share, move, out);
    } else {
      super.modelValues(base, share, move, s, out);
    }
  }

  @Override
  public void residualOf(double[] z, double s, double[] modelValues, double[] residual) {
    double h = s * step.h();
    double[] origin = scheme.origin(h);
    if (a.length == 1 && mass == null) {
      weighStage(0, h, modelValues, scheme.forcing(0, h), residual);
      for (int i = 0; i < n; i++) {
        residual[i] += z[i] - origin[i];
      }
      return;
    }
    for (int stage = 0; stage < a.length; stage++) {
      double[] change = mass == null ? scratch : state;
      for (int i = 0; i < n; i++) {
        change[i] = z[stage * n + i] - origin[i];
      }
      if (mass != null) {
        mass.matrix().multiply(change, scratch);
      }
      weighStage(stage, h, modelValues, scheme.forcing(stage, h), rates);
      for (int i = 0; i < n; i++) {
        rates[i] += scratch[i];
      }
      System.arraycopy(rates, 0, residual, stage * n, n);
    }
  }

  @Override
  public void weigh(double s, double[] change, double[] rows) {
    if (a.length == 1) {
      weighStage(0, s * step.h(), change, null, rows);
      return;
    }
    for (int stage = 0; stage < a.length; stage++) {
      weighStage(stage, s * step.h(), change, null, rates);
      System.arraycopy(rates, 0, rows, stage * n, n);
    }
  }

  /** −γ (forcing + Σⱼ aᵢⱼ fⱼ), with 1 for γ in an algebraic row. */
  private void weighStage(
      int stage, double h, double[] f, double @Nullable [] forcing, double[] rows) {
    double gamma = scheme.gamma(h);
    if (a.length == 1 && mass == null && forcing == null) {
      double own = a[0][0];
      for (int i = 0; i < n; i++) {
        rows[i] = -gamma * (own * f[i]);
      }
      return;
    }
    for (int i = 0; i < n; i++) {
      double sum = forcing == null ? 0 : forcing[i];
      for (int j = 0; j < a.length; j++) {
        sum += a[stage][j] * f[j * n + i];
      }
      rows[i] = -(algebraic[i] ? 1 : gamma) * sum;
    }
  }

  @Override
  public double gamma() {
    return scheme.gamma(step.h());
  }

  @Override
  public boolean solvesForResult() {
    return a.length == 1 && scheme.weight(0) == 1;
  }

  @Override
  void differentiate(
      double[] z, double s, double[] increments, Accuracy accuracy, Matrix[] slopes) {
    boolean coincide = coincide(z, s);
    for (int stage = 0; stage < a.length; stage++) {
      if (stage > 0 && coincide) {
        slopes[stage].copyFrom(slopes[0]);
      } else {
        System.arraycopy(z, stage * n, state, 0, n);
        System.arraycopy(increments, stage * n, scratch, 0, n);
        System.arraycopy(values, stage * n, rates, 0, n);
        differencer.differentiate(
            atStage(stage, s), state, rates, scratch, accuracy, slopes[stage]);
      }
    }
  }

  @Override
  void assemble(Matrix[] slopes, double s, Matrix matrix) {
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

  /**
   * Gershgorin's discs, of the rows or of the columns, put every eigenvalue of γ df/dy at most half
   * way to the method's first pole. A conservation law shows in the columns.
   */
  @Override
  public boolean isDissipative(Matrix[] slopes, double s) {
    if (mass != null || !(scheme.firstPole() > 0)) {
      return false;
    }
    double gamma = scheme.gamma(s * step.h());
    Sparsity sparsity = modelSparsity();
    double ofRows = Double.NEGATIVE_INFINITY;
    double ofColumns = Double.NEGATIVE_INFINITY;
    for (Matrix slope : slopes) {
      double[] columns = new double[n];
      for (int i = 0; i < n; i++) {
        double row = 0;
        for (int k = sparsity.start(i); k < sparsity.start(i + 1); k++) {
          double reach =
              sparsity.column(k) == i ? gamma * slope.values[k] : abs(gamma * slope.values[k]);
          row += reach;
          columns[sparsity.column(k)] += reach;
        }
        ofRows = max(ofRows, row);
      }
      ofColumns = max(ofColumns, Arrays.stream(columns).max().orElseThrow());
    }
    return min(ofRows, ofColumns) <= scheme.firstPole() / 2;
  }

  @Override
  public double[] result(double[] z) {
    return guesses.result(step.x(), z);
  }

  @Override
  public double[] shifted(double[] z, double[] y) {
    return guesses.shifted(step.x(), z, y);
  }

  @Override
  public List<double[]> otherGuesses(double[] z, double[] y) {
    if (stages() == 1) {
      return List.of();
    }
    // On the line from x to y; and all near y, as when a stiff step settles at once.
    List<double[]> found =
        new ArrayList<>(
            List.of(shifted(start(), y), shifted(tabulate(z.length, k -> y[k % n]), y)));
    if (mass == null && Double.isFinite(scheme.slope(0))) {
      double[] near = shifted(z, y);
      found.add(guesses.matchingLastRate(near, residual(near, 1)));
    }
    return found;
  }
}
