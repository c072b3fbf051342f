package dev.foldwatch.internal.linear;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.function.Supplier;

/** A factorisation that can be redone, without new storage, for any matrix of one pattern. */
public abstract class Lu {
  private final double[] rowScales;

  Lu(int size) {
    rowScales = new double[size];
  }

  /** Makes factorisations for a pattern. They share scratch space, so all serve one thread. */
  public static Supplier<Lu> factory(Sparsity sparsity, long mostEntries) {
    if (sparsity.isDense()) {
      return () -> new DenseLu(sparsity.size());
    }
    return SparseLu.of(sparsity, mostEntries);
  }

  /**
   * Factors a matrix, and says whether it is regular.
   *
   * @param rowSizes the magnitude of each equation, so that pivots do not depend on units
   */
  public final boolean factor(Matrix matrix, double[] rowSizes) {
    for (int i = 0; i < rowScales.length; i++) {
      // Coarse powers of two: like rows get like scales, and so keep their diagonal pivots.
      int exponent = max(-960, min(960, (Math.getExponent(rowSizes[i]) + 4) & ~7));
      rowScales[i] = Double.longBitsToDouble((1023L - exponent) << 52);
    }
    return Vectors.isFinite(matrix.values) && factorScaled(matrix, rowScales);
  }

  /** Replaces a right-hand side with the solution. */
  public final void solve(double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= rowScales[i];
    }
    solveScaled(vector);
  }

  /** Whether a factorisation costs as much as many solves, so that iterations may replace one. */
  public boolean isCostly() {
    return false;
  }

  abstract boolean factorScaled(Matrix matrix, double[] scales);

  abstract void solveScaled(double[] vector);
}
