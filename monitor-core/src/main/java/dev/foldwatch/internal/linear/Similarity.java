package dev.foldwatch.internal.linear;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A pair of matrices with the same eigenvalues of A⁻¹B as a given pair, but nearer to normal.
 *
 * <p>The eigenvalues of a block triangular pair are those of its diagonal blocks, so one-way
 * couplings are dropped. Within the blocks, D⁻¹AD and D⁻¹BD even out the couplings, as they make a
 * discretised flow with diffusion symmetric.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Similarity(Matrix a, Matrix b, double[] weights) {
  /** Couplings whose two directions differ by less than e to this power are even already. */
  private static final double EVEN = 0.01;

  /** Fixes the free constant in log D, and is far below a graph Laplacian's least eigenvalue. */
  private static final double REGULARISATION = 1e-13;

  /** The pair, or null if it is the given one. */
  static @Nullable Similarity of(
      Matrix a, Matrix b, double[] weights, boolean rescale, Supplier<Lu> newLu) {
    if (isEven(a, b)) {
      return null;
    }
    Sparsity sparsity = a.sparsity;
    int[] block = StrongComponents.of(sparsity, k -> a.values[k] != 0 || b.values[k] != 0);
    double[] logScale = rescale ? symmetrising(b, newLu) : null;
    Matrix newA = new Matrix(sparsity);
    Matrix newB = new Matrix(sparsity);
    boolean dropped = false;
    for (int i = 0; i < sparsity.size(); i++) {
      for (int k = sparsity.start(i); k < sparsity.start(i + 1); k++) {
        int j = sparsity.column(k);
        boolean coupled = a.values[k] != 0 || b.values[k] != 0;
        dropped |= coupled && block[i] != block[j];
        if (coupled && block[i] == block[j]) {
          // D itself can overflow along a flow, but the ratio of neighbours does not.
          double factor = logScale == null ? 1 : exp(logScale[j] - logScale[i]);
          newA.values[k] = factor * a.values[k];
          newB.values[k] = factor * b.values[k];
        }
      }
    }
    if (logScale != null) {
      return new Similarity(newA, newB, tabulate(weights.length, i -> 1));
    }
    return dropped ? new Similarity(newA, newB, weights) : null;
  }

  /** Whether every coupling runs both ways in B, about equally. Then there is nothing to do. */
  private static boolean isEven(Matrix a, Matrix b) {
    Sparsity sparsity = b.sparsity;
    double mostRatio = exp(2 * EVEN);
    // Rows are read in order, so each row meets its mirror images in the order of its own columns.
    int[] met = new int[sparsity.size()];
    for (int i = 0, k = 0; i < met.length; i++) {
      for (int end = sparsity.start(i + 1); k < end; k++) {
        int j = sparsity.column(k);
        int mirror = sparsity.start(j) + met[j]++;
        if (mirror >= sparsity.start(j + 1)
            || sparsity.column(mirror) != i
            || !(abs(b.values[k]) <= mostRatio * abs(b.values[mirror]))
            || (b.values[k] == 0 && a.values[k] != 0)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The least-squares solution of lᵢ − lⱼ = log(|mᵢⱼ|/|mⱼᵢ|)/2, or null if that is zero. */
  private static double @Nullable [] symmetrising(Matrix matrix, Supplier<Lu> newLu) {
    Sparsity sparsity = matrix.sparsity;
    Matrix laplacian = new Matrix(sparsity);
    double[] sums = new double[sparsity.size()];
    boolean even = true;
    for (int i = 0; i < sums.length; i++) {
      int diagonal = sparsity.find(i, i);
      laplacian.values[diagonal] = REGULARISATION;
      for (int k = sparsity.start(i); k < sparsity.start(i + 1); k++) {
        double skew = log(abs(matrix.values[k] / matrix.get(sparsity.column(k), i))) / 2;
        if (k != diagonal && Double.isFinite(skew)) {
          laplacian.values[diagonal]++;
          laplacian.values[k] = -1;
          sums[i] += skew;
          even &= abs(skew) <= EVEN;
        }
      }
    }
    if (even) {
      return null;
    }
    Lu lu = newLu.get();
    if (!lu.factor(laplacian, tabulate(sums.length, i -> 1))) {
      return null;
    }
    lu.solve(sums);
    return sums;
  }
}
