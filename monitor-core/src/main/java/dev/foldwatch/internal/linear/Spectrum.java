package dev.foldwatch.internal.linear;

import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Bounds on the eigenvalues of A⁻¹B, or NaN if they could not be found.
 *
 * <p>(1 − θ)A + θB is singular for some θ in [0, 1] exactly when A⁻¹B has an eigenvalue that is
 * zero or negative. Unlike the determinant's sign, this sees crossings of any multiplicity. A small
 * matrix is formed in full; a large one is projected by Arnoldi's method, which finds the outlying
 * eigenvalues first.
 *
 * @param leastReal the least real part
 * @param largest the largest modulus
 * @param closest the least distance from zero of an eigenvalue of (1 − θ)I + θA⁻¹B, over all θ
 */
public record Spectrum(double leastReal, double largest, double closest) {
  private static final Spectrum UNKNOWN = new Spectrum(Double.NaN, Double.NaN, Double.NaN);

  /** Up to this size, all eigenvalues cost less than the Krylov steps. */
  private static final int FULL_SIZE = 32;

  private static final int KRYLOV_STEPS = 24;

  /** Arnoldi's method stops when an eigenvalue this far from all that it found... */
  private static final double OUTLYING = 0.3;

  /** ...could have had no more than this share in the start vector. */
  private static final double HIDDEN_SHARE = 1e-7;

  /** A change of this norm is too small for its eigenvalues to matter. */
  private static final double NEGLIGIBLE = 0.05;

  /** Whether one negative eigenvalue is found even among huge positive ones. */
  public static boolean isExact(int size) {
    return size <= FULL_SIZE;
  }

  /** Takes A with its factors, B, the size of each unknown, and a source of further factors. */
  public static Spectrum of(Matrix a, Lu factors, Matrix b, double[] weights, Supplier<Lu> newLu) {
    Spectrum plain = estimate(a, factors, b, weights);
    if (plain.leastReal >= 1 - NEGLIGIBLE) {
      return plain;
    }
    // Far from normal, rounding and Ritz values follow the pseudospectrum, which is much wider.
    Similarity normal = Similarity.of(a, b, weights, !isExact(weights.length), newLu);
    if (normal == null) {
      return plain;
    }
    Lu lu = newLu.get();
    return lu.factor(normal.a(), normal.a().magnitudes(normal.weights()))
        ? estimate(normal.a(), lu, normal.b(), normal.weights())
        : plain;
  }

  private static Spectrum estimate(Matrix a, Lu factors, Matrix b, double[] weights) {
    int size = weights.length;
    Matrix difference = new Matrix(a.sparsity);
    for (int k = 0; k < difference.values.length; k++) {
      difference.values[k] = b.values[k] - a.values[k];
    }
    double[] weighted = new double[size];
    // v ↦ W⁻¹A⁻¹(B − A)W v
    UnaryOperator<double[]> change =
        vector -> {
          for (int i = 0; i < size; i++) {
            weighted[i] = vector[i] * weights[i];
          }
          double[] image = difference.times(weighted);
          factors.solve(image);
          for (int i = 0; i < size; i++) {
            image[i] /= weights[i];
          }
          return image;
        };
    return ofIdentityPlus(isExact(size) ? form(change, size) : project(change, size));
  }

  private static Spectrum ofIdentityPlus(DMatrixRMaj change) {
    if (!Vectors.isFinite(change.data)) {
      return UNKNOWN;
    }
    double norm = Balancing.balance(change);
    if (norm <= NEGLIGIBLE) {
      return new Spectrum(1 - norm, 1 + norm, 1 - norm);
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(false, false);
    if (!eigen.decompose(change)) {
      return UNKNOWN;
    }
    double leastReal = Double.POSITIVE_INFINITY;
    double largest = 0;
    double closest = 1;
    for (int k = 0; k < eigen.getNumberOfEigenvalues(); k++) {
      Complex_F64 value = eigen.getEigenvalue(k);
      leastReal = min(leastReal, 1 + value.real);
      largest = max(largest, hypot(1 + value.real, value.imaginary));
      // |1 + θν| is least at θ = −Re ν/|ν|².
      double theta = value.real < 0 ? min(1, -value.real / value.getMagnitude2()) : 0;
      closest = min(closest, hypot(1 + theta * value.real, theta * value.imaginary));
    }
    return new Spectrum(leastReal, largest, closest);
  }

  private static DMatrixRMaj form(UnaryOperator<double[]> map, int size) {
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int j = 0; j < size; j++) {
      double[] unit = new double[size];
      unit[j] = 1;
      double[] column = map.apply(unit);
      for (int i = 0; i < size; i++) {
        matrix.unsafe_set(i, j, column[i]);
      }
    }
    return matrix;
  }

  /** The Hessenberg matrix of Arnoldi's method, with modified Gram-Schmidt. */
  private static DMatrixRMaj project(UnaryOperator<double[]> map, int size) {
    DMatrixRMaj hessenberg = new DMatrixRMaj(KRYLOV_STEPS + 1, KRYLOV_STEPS);
    List<double[]> basis = new ArrayList<>();
    double[] image = Vectors.scattered(size);
    double length = sqrt(dot(image, image));
    int steps = 0;
    for (double hidden = 1; steps < KRYLOV_STEPS && hidden > HIDDEN_SHARE; steps++) {
      for (int i = 0; i < size; i++) {
        image[i] /= length;
      }
      basis.add(image);
      image = map.apply(image);
      for (int k = 0; k <= steps; k++) {
        double[] earlier = basis.get(k);
        double share = dot(earlier, image);
        hessenberg.set(k, steps, share);
        for (int i = 0; i < size; i++) {
          image[i] -= share * earlier[i];
        }
      }
      length = sqrt(dot(image, image));
      hessenberg.set(steps + 1, steps, length);
      hidden = min(1, hidden) * length / OUTLYING;
    }
    return CommonOps_DDRM.extract(hessenberg, 0, steps, 0, steps);
  }

  /** In four sums, so that no addition waits for the one before. */
  private static double dot(double[] u, double[] v) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int i = 0;
    for (; i < u.length - 3; i += 4) {
      sum0 += u[i] * v[i];
      sum1 += u[i + 1] * v[i + 1];
      sum2 += u[i + 2] * v[i + 2];
      sum3 += u[i + 3] * v[i + 3];
    }
    for (; i < u.length; i++) {
      sum0 += u[i] * v[i];
    }
    return sum0 + sum1 + (sum2 + sum3);
  }
}
