package dev.foldwatch.internal.linear;

import static java.lang.Math.abs;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;

/** EJML's dense LU with partial pivoting. */
final class DenseLu extends Lu {
  private final LUDecompositionAlt_DDRM decomposition = new LUDecompositionAlt_DDRM();
  private final DMatrixRMaj scaled;

  DenseLu(int size) {
    super(size);
    scaled = new DMatrixRMaj(size, size);
  }

  @Override
  boolean factorScaled(Matrix matrix, double[] scales) {
    int n = scales.length;
    for (int i = 0; i < n; i++) {
      for (int k = i * n; k < (i + 1) * n; k++) {
        scaled.data[k] = matrix.values[k] * scales[i];
      }
    }
    boolean regular = decomposition.decompose(scaled);
    // EJML's own test of the pivots is absolute, and would call a badly scaled matrix singular.
    for (int i = 0; i < n && regular; i++) {
      regular = abs(decomposition.getLU().unsafe_get(i, i)) > 0;
    }
    return regular;
  }

  @Override
  void solveScaled(double[] vector) {
    decomposition._solveVectorInternal(vector);
  }
}
