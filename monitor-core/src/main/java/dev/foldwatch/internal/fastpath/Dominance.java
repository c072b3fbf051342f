package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.DOMINANCE_ROUNDINGS;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.LEAST_WEIGHT;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.signum;

import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Proves all of L(σ) regular at once, where weights exist that make its diagonal dominant.
 *
 * <p>The comparison matrix ⟨L⟩ has |Lᵢᵢ| on its diagonal and −|Lᵢⱼ| off it. If ⟨L⟩w = u with w and
 * u positive, then |L⁻¹| u ≤ w (Ostrowski). ⟨L(σ)⟩w is concave in σ, so the two ends settle all
 * between. Diffusion, most kinetics and any step that is not stiff are of this kind, and need no
 * solves.
 */
final class Dominance {
  private Dominance() {}

  /**
   * The margin between the matrices of the zero step and the longest; null if they are not
   * dominant.
   */
  static @Nullable Margin find(Matrix first, Matrix last, double[] sizes, Lu lu) {
    double[] signs = tabulate(sizes.length, i -> signum(first.get(i, i)));
    Matrix comparison = comparison(last, signs);
    if (!lu.factor(comparison, comparison.magnitudes(sizes))) {
      return null;
    }
    double[] wanted = first.magnitudes(sizes);
    double[] weights = wanted.clone();
    lu.solve(weights);
    // An unknown that decays fast would get far less weight than it has size.
    for (int i = 0; i < sizes.length; i++) {
      wanted[i] += abs(last.get(i, i)) * max(0, LEAST_WEIGHT * sizes[i] - weights[i]);
    }
    Vectors.copy(wanted, weights);
    lu.solve(weights);

    double[] excess = comparison.times(weights);
    double[] terms = comparison.magnitudes(weights);
    double[] firstExcess = comparison(first, signs).times(weights);
    double[] firstTerms = first.magnitudes(weights);
    double gain = 0;
    for (int i = 0; i < sizes.length; i++) {
      if (!(weights[i] > 0
          && firstExcess[i] > 0
          && excess[i] > DOMINANCE_ROUNDINGS * Vectors.EPSILON * terms[i])) {
        return null;
      }
      gain = max(gain, firstTerms[i] / firstExcess[i]);
    }
    return new Margin(weights, 1 + gain, tabulate(sizes.length, i -> 1 / excess[i]));
  }

  /** A diagonal entry that has changed its sign stays negative. */
  private static Matrix comparison(Matrix matrix, double[] signs) {
    Sparsity sparsity = matrix.sparsity;
    Matrix comparison = new Matrix(sparsity);
    for (int i = 0; i < signs.length; i++) {
      for (int k = sparsity.start(i); k < sparsity.start(i + 1); k++) {
        double value = matrix.values[k];
        comparison.values[k] = sparsity.column(k) == i ? signs[i] * value : -abs(value);
      }
    }
    return comparison;
  }
}
