package dev.foldwatch.internal.linear;

import static dev.foldwatch.internal.linear.Supernodes.PANEL;

import java.util.Arrays;

/**
 * A dense matrix whose leading pivots are eliminated in place.
 *
 * <p>Each row is an array of its own, since the JIT vectorises a loop only if it has the same index
 * in all arrays.
 */
final class Front {
  final double[][] rows;

  Front(int capacity) {
    rows = new double[capacity][capacity];
  }

  void clear(int size) {
    for (int i = 0; i < size; i++) {
      Arrays.fill(rows[i], 0, size, 0);
    }
  }

  /** Leaves L and U in the first columns and rows, and the Schur complement in the rest. */
  void eliminate(int pivots, int size) {
    int k = 0;
    for (; k + PANEL <= pivots; k += PANEL) {
      for (int j = k; j < k + PANEL - 1; j++) {
        eliminateColumn(j, k + PANEL, size);
      }
      eliminatePanel(k, size);
    }
    for (; k < pivots; k++) {
      eliminateColumn(k, size, size);
    }
  }

  /** aᵢ ← aᵢ − lᵢₖ uₖ, for the rows from k + 1 up to an end. */
  private void eliminateColumn(int k, int end, int size) {
    double[] u = rows[k];
    double inverse = 1 / u[k];
    for (int i = k + 1; i < end; i++) {
      double[] row = rows[i];
      double l = row[k] * inverse;
      row[k] = l;
      for (int j = k + 1; j < size; j++) {
        row[j] -= l * u[j];
      }
    }
  }

  /** The same for four finished rows of U at once, in all rows below them. */
  private void eliminatePanel(int k, int size) {
    double[] u0 = rows[k];
    double[] u1 = rows[k + 1];
    double[] u2 = rows[k + 2];
    double[] u3 = rows[k + 3];
    double inverse0 = 1 / u0[k];
    double inverse1 = 1 / u1[k + 1];
    double inverse2 = 1 / u2[k + 2];
    double inverse3 = 1 / u3[k + 3];
    for (int i = k + PANEL; i < size; i++) {
      double[] row = rows[i];
      double l0 = row[k] * inverse0;
      double l1 = (row[k + 1] - l0 * u0[k + 1]) * inverse1;
      double l2 = (row[k + 2] - l0 * u0[k + 2] - l1 * u1[k + 2]) * inverse2;
      row[k + 3] = (row[k + 3] - l0 * u0[k + 3] - l1 * u1[k + 3] - l2 * u2[k + 3]) * inverse3;
      row[k + 2] = l2;
      row[k + 1] = l1;
      row[k] = l0;
    }
    for (int i = k + PANEL; i < size; i++) {
      subtractPanel(rows[i], k, size);
    }
  }

  private void subtractPanel(double[] row, int k, int size) {
    double[] u0 = rows[k];
    double[] u1 = rows[k + 1];
    double[] u2 = rows[k + 2];
    double[] u3 = rows[k + 3];
    double l0 = row[k];
    double l1 = row[k + 1];
    double l2 = row[k + 2];
    double l3 = row[k + 3];
    for (int j = k + PANEL; j < size; j++) {
      row[j] -= l0 * u0[j] + l1 * u1[j] + (l2 * u2[j] + l3 * u3[j]);
    }
  }
}
