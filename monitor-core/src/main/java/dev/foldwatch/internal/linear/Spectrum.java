package dev.foldwatch.internal.linear;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Bounds on the eigenvalues of A⁻¹B.
 *
 * <p>(1 − θ)A + θB is singular for some θ in [0, 1] exactly when A⁻¹B has an eigenvalue that is
 * zero or negative. Unlike the determinant's sign, this sees crossings of any multiplicity. A small
 * matrix is formed in full; a large one is projected by Arnoldi's method, which finds the outlying
 * eigenvalues first.
 */
public final class Spectrum {
  private static final int FULL_SIZE = 32;
  private static final int KRYLOV_STEPS = 24;

  /** A norm bound this small is as good as the eigenvalues. */
  private static final double NEGLIGIBLE = 0.05;

  private final int size;
  private final double[] column;
  private final double[] image;
  private final double[] other;
  private final List<double[]> basis = new ArrayList<>();
  private final DMatrixRMaj change = new DMatrixRMaj(1, 1);
  private final EigenDecomposition_F64<DMatrixRMaj> eigen =
      DecompositionFactory_DDRM.eig(false, false);
  private double leastReal;
  private double largest;

  public Spectrum(int size) {
    this.size = size;
    column = new double[size];
    image = new double[size];
    other = new double[size];
  }

  /** Whether one negative eigenvalue is found even among huge positive ones. */
  public boolean isExact() {
    return size <= FULL_SIZE;
  }

  /** The least real part; NaN if the eigenvalues could not be found. */
  public double leastReal() {
    return leastReal;
  }

  /** The largest modulus; NaN if the eigenvalues could not be found. */
  public double largest() {
    return largest;
  }

  /** Computes the bounds, given A with its factors, B, and the size of each unknown. */
  public void compare(Matrix a, Lu factors, Matrix b, double[] weights) {
    if (isExact()) {
      form(a, factors, b, weights);
    } else {
      project(a, factors, b, weights);
    }
    leastReal = Double.NaN;
    largest = Double.NaN;
    if (!Vectors.isFinite(change.data)) {
      return;
    }
    double norm = Balancing.balance(change);
    if (norm <= NEGLIGIBLE) {
      leastReal = 1 - norm;
      largest = 1 + norm;
    } else if (eigen.decompose(change)) {
      leastReal = Double.POSITIVE_INFINITY;
      largest = 0;
      for (int k = 0; k < eigen.getNumberOfEigenvalues(); k++) {
        Complex_F64 value = eigen.getEigenvalue(k);
        leastReal = min(leastReal, 1 + value.real);
        largest = max(largest, Math.hypot(1 + value.real, value.imaginary));
      }
    }
  }

  /** Sets {@code image} to A⁻¹(B − A) times {@code column}, in weighted coordinates. */
  private void apply(Matrix a, Lu factors, Matrix b, double[] weights) {
    for (int i = 0; i < size; i++) {
      column[i] *= weights[i];
    }
    b.multiply(column, image);
    a.multiply(column, other);
    for (int i = 0; i < size; i++) {
      image[i] -= other[i];
    }
    factors.solve(image);
    for (int i = 0; i < size; i++) {
      image[i] /= weights[i];
    }
  }

  private void form(Matrix a, Lu factors, Matrix b, double[] weights) {
    change.reshape(size, size);
    for (int j = 0; j < size; j++) {
      Arrays.fill(column, 0);
      column[j] = 1;
      apply(a, factors, b, weights);
      for (int i = 0; i < size; i++) {
        change.unsafe_set(i, j, image[i]);
      }
    }
  }

  private void project(Matrix a, Lu factors, Matrix b, double[] weights) {
    double[][] hessenberg = new double[KRYLOV_STEPS + 1][KRYLOV_STEPS];
    Arrays.setAll(image, Vectors::scatter);
    double length = sqrt(dot(image, image));
    // The start vector's largest possible share in an eigenvalue 0.3 from all that were found.
    double hidden = 1;
    int steps = 0;
    for (; steps < KRYLOV_STEPS && hidden > 1e-7; steps++) {
      if (basis.size() == steps) {
        basis.add(new double[size]);
      }
      double[] next = basis.get(steps);
      for (int i = 0; i < size; i++) {
        next[i] = image[i] / length;
      }
      Vectors.copy(next, column);
      apply(a, factors, b, weights);
      for (int k = 0; k <= steps; k++) {
        double[] earlier = basis.get(k);
        double share = dot(earlier, image);
        hessenberg[k][steps] = share;
        for (int i = 0; i < size; i++) {
          image[i] -= share * earlier[i];
        }
      }
      length = sqrt(dot(image, image));
      hessenberg[steps + 1][steps] = length;
      hidden = min(1, hidden) * length / 0.3;
    }
    change.data = new double[steps * steps];
    change.reshape(steps, steps);
    for (int i = 0; i < steps; i++) {
      System.arraycopy(hessenberg[i], 0, change.data, i * steps, steps);
    }
  }

  private static double dot(double[] u, double[] v) {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      sum += u[i] * v[i];
    }
    return sum;
  }
}
