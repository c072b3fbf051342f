package dev.foldwatch.internal.linear;

import java.util.Arrays;

/** Borders the factors with row k of L and column k of U, for each k in turn. It suits bands. */
final class Bordering {
  private final Elimination plan;

  /** Row k of L has its entries from {@code rowStarts[k]}, in these columns, which rise. */
  private final int[] rowStarts;

  private final int[] columns;
  private final double[] row;
  private final double[] column;
  private final int[] filled;

  Bordering(Elimination plan) {
    this.plan = plan;
    int n = plan.order.length;
    row = new double[n];
    column = new double[n];
    rowStarts = new int[n + 1];
    for (int position : plan.positions) {
      rowStarts[position + 1]++;
    }
    for (int k = 0; k < n; k++) {
      rowStarts[k + 1] += rowStarts[k];
    }
    filled = Arrays.copyOf(rowStarts, n);
    columns = new int[plan.positions.length];
    for (int k = 0; k < n; k++) {
      for (int p = plan.starts[k]; p < plan.starts[k + 1]; p++) {
        columns[filled[plan.positions[p]]++] = k;
      }
    }
  }

  void eliminate(
      Matrix matrix, double[] scales, double[] lower, double[] upper, double[] inversePivots) {
    Arrays.fill(upper, 0);
    System.arraycopy(plan.starts, 0, filled, 0, filled.length);
    for (int k = 0; k < row.length; k++) {
      int i = plan.order[k];
      for (int entry = matrix.sparsity.start(i); entry < matrix.sparsity.start(i + 1); entry++) {
        int j = plan.place[matrix.sparsity.column(entry)];
        if (j <= k) {
          row[j] = matrix.values[entry] * scales[i];
        } else {
          upper[Arrays.binarySearch(plan.positions, plan.starts[k], plan.starts[k + 1], j)] =
              matrix.values[entry] * scales[i];
        }
      }
      double pivot = row[k];
      row[k] = 0;
      for (int entry = rowStarts[k]; entry < rowStarts[k + 1]; entry++) {
        int j = columns[entry];
        int end = filled[j]++;
        double multiplier = row[j] * inversePivots[j];
        double above = column[j] + upper[end];
        row[j] = 0;
        column[j] = 0;
        for (int p = plan.starts[j]; p < end; p++) {
          row[plan.positions[p]] -= multiplier * upper[p];
          column[plan.positions[p]] -= above * lower[p];
        }
        lower[end] = multiplier;
        upper[end] = above;
        pivot -= multiplier * above;
      }
      inversePivots[k] = 1 / pivot;
    }
  }
}
