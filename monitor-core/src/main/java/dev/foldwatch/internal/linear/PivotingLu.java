package dev.foldwatch.internal.linear;

import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * EJML's sparse LU with partial pivoting, applied after a fill-reducing permutation, which EJML
 * does not supply.
 */
final class PivotingLu extends Lu {
  private final LuUpLooking_DSCC decomposition = new LuUpLooking_DSCC(null);
  private final DMatrixSparseCSC permuted;
  private final int[] place;
  private final int[] slot;
  private final double[] work;

  PivotingLu(Sparsity sparsity, int[] order) {
    super(order.length);
    int n = order.length;
    work = new double[n];
    place = new int[n];
    for (int i = 0; i < n; i++) {
      place[order[i]] = i;
    }
    permuted = new DMatrixSparseCSC(n, n, sparsity.entries());
    permuted.nz_length = sparsity.entries();
    for (int k = 0; k < sparsity.entries(); k++) {
      permuted.col_idx[place[sparsity.column(k)] + 1]++;
    }
    for (int j = 0; j < n; j++) {
      permuted.col_idx[j + 1] += permuted.col_idx[j];
    }
    int[] next = permuted.col_idx.clone();
    slot = new int[sparsity.entries()];
    for (int row : order) {
      for (int k = sparsity.start(row); k < sparsity.start(row + 1); k++) {
        slot[k] = next[place[sparsity.column(k)]]++;
        permuted.nz_rows[slot[k]] = place[row];
      }
    }
  }

  @Override
  boolean factorScaled(Matrix matrix, double[] scales) {
    for (int i = 0, k = 0; i < scales.length; i++) {
      for (int end = matrix.sparsity.start(i + 1); k < end; k++) {
        permuted.nz_values[slot[k]] = matrix.values[k] * scales[i];
      }
    }
    return decomposition.decompose(permuted);
  }

  @Override
  void solveScaled(double[] vector) {
    int[] pivots = decomposition.getPinv();
    for (int i = 0; i < work.length; i++) {
      work[pivots[place[i]]] = vector[i];
    }
    TriangularSolver_DSCC.solveL(decomposition.getL(), work);
    TriangularSolver_DSCC.solveU(decomposition.getU(), work);
    for (int i = 0; i < work.length; i++) {
      vector[i] = work[place[i]];
    }
  }
}
