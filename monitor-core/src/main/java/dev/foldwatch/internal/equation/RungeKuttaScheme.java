package dev.foldwatch.internal.equation;

import static java.lang.Math.abs;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.RungeKutta;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;

/**
 * A Runge-Kutta method with its stage values as the unknowns.
 *
 * <p>A first stage that is x itself is no unknown. The result comes from the stages through bA⁻¹,
 * since h Σ b f would multiply their errors by the stiffness. Where that is not possible, the
 * result is one more stage.
 */
final class RungeKuttaScheme implements Scheme {
  private final double[][] a;
  private final double[] c;
  private final double[] explicit;
  private final double[] weights;
  private final double[] slopes;
  private final double firstPole;
  private final boolean startsExplicitly;
  private final boolean takesConstraints;
  private double[] x = {};
  private double[][] forcing = {};

  RungeKuttaScheme(RungeKutta method) {
    int all = method.stages();
    startsExplicitly = Scheme.startsExplicitly(method);
    int first = startsExplicitly ? 1 : 0;
    int own = all - first;
    DMatrixRMaj matrix = new DMatrixRMaj(own, own);
    for (int k = 0; k < own * own; k++) {
      matrix.data[k] = method.a(first + k / own, first + k % own);
    }
    DMatrixRMaj inverse = new DMatrixRMaj(own, own);
    boolean invertible =
        CommonOps_DDRM.invert(matrix, inverse) && NormOps_DDRM.normF(inverse) < 1e6;
    boolean lastIsResult =
        IntStream.range(0, all).allMatch(j -> abs(method.a(all - 1, j) - method.b(j)) < 1e-14);
    boolean extraStage = !lastIsResult && (startsExplicitly || !invertible);
    takesConstraints = lastIsResult && invertible;

    int stages = own + (extraStage ? 1 : 0);
    a = new double[stages][stages];
    c = new double[stages];
    explicit = new double[stages];
    weights = new double[stages];
    slopes = new double[stages];
    for (int i = 0; i < stages; i++) {
      for (int j = 0; j < own; j++) {
        a[i][j] = i < own ? matrix.get(i, j) : method.b(first + j);
        weights[i] += lastIsResult || extraStage ? 0 : method.b(j) * inverse.get(j, i);
      }
      c[i] = i < own ? method.c(first + i) : 1;
      explicit[i] = i < own ? method.a(first + i, 0) : method.b(0);
      slopes[i] = takesConstraints ? inverse.get(own - 1, i) : Double.NaN;
    }
    if (lastIsResult || extraStage) {
      weights[stages - 1] = 1;
    }
    firstPole = invertible ? leastRealEigenvalue(inverse) : Double.NaN;
  }

  private static double leastRealEigenvalue(DMatrixRMaj matrix) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(false, false);
    return !eigen.decompose(matrix.copy())
        ? Double.NaN
        : IntStream.range(0, matrix.numRows)
            .mapToDouble(k -> eigen.getEigenvalue(k).real)
            .min()
            .orElseThrow();
  }

  @Override
  public void bind(Step step, OdeFunction rates) {
    x = step.x();
    if (startsExplicitly) {
      if (forcing.length == 0 || forcing[0].length != x.length) {
        forcing = new double[stages()][x.length];
      }
      rates.evaluate(0, x, forcing[0]);
      for (int i = stages() - 1; i >= 0; i--) {
        for (int k = 0; k < x.length; k++) {
          forcing[i][k] = explicit[i] * forcing[0][k];
        }
      }
    }
  }

  @Override
  public double gamma(double h) {
    return h;
  }

  @Override
  public double[] origin(double h) {
    return x;
  }

  @Override
  public double @Nullable [] forcing(int stage, double h) {
    return startsExplicitly ? forcing[stage] : null;
  }

  @Override
  public int stages() {
    return c.length;
  }

  @Override
  public double a(int i, int j) {
    return a[i][j];
  }

  @Override
  public Family family() {
    return Family.RUNGE_KUTTA;
  }

  @Override
  public double explicitWeight(int stage) {
    return startsExplicitly ? explicit[stage] : 0;
  }

  @Override
  public double c(int stage) {
    return c[stage];
  }

  @Override
  public double weight(int stage) {
    return weights[stage];
  }

  @Override
  public double slope(int stage) {
    return slopes[stage];
  }

  @Override
  public double firstPole() {
    return firstPole;
  }

  @Override
  public boolean takesConstraints() {
    return takesConstraints;
  }
}
