package dev.foldwatch.internal.linear;

import static java.lang.Math.abs;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A sparse LU with diagonal pivots, which gives way to {@link PivotingLu} if a trial solve is poor.
 *
 * <p>Pivoting undoes a good ordering, and finds the pattern anew each time. On a 60 × 60 grid with
 * three stages it has four times the entries and takes over ten times as long.
 */
final class SparseLu extends Lu {
  private static final double MOST_BACKWARD_ERROR = 1e-11;

  private final Elimination plan;
  private final double[] lower;
  private final double[] upper;
  private final double[] inversePivots;
  private final double[] row;
  private final double[] column;
  private final double[] trial;
  private final int[] filled;
  private @Nullable PivotingLu pivoting;
  private double[] scales = {};
  private boolean stable;

  SparseLu(Elimination plan) {
    super(plan.order.length);
    this.plan = plan;
    int n = plan.order.length;
    lower = new double[plan.positions.length];
    upper = new double[plan.positions.length];
    inversePivots = new double[n];
    row = new double[n];
    column = new double[n];
    trial = new double[n];
    filled = new int[n];
  }

  @Override
  boolean factorScaled(Matrix matrix, double[] rowScales) {
    scales = rowScales;
    eliminate(matrix);
    stable = true;
    if (solvesWell(matrix)) {
      return true;
    }
    stable = false;
    pivoting = pivoting == null ? new PivotingLu(matrix.sparsity, plan.order) : pivoting;
    return pivoting.factorScaled(matrix, rowScales);
  }

  /** Borders the factors with row k of L and column k of U, for each k in turn. */
  private void eliminate(Matrix matrix) {
    Arrays.fill(upper, 0);
    Arrays.fill(row, 0);
    Arrays.fill(column, 0);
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
      for (int entry = plan.rowStarts[k]; entry < plan.rowStarts[k + 1]; entry++) {
        int j = plan.columns[entry];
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

  private boolean solvesWell(Matrix matrix) {
    Arrays.setAll(trial, Vectors::scatter);
    solveScaled(trial);
    if (!Vectors.isFinite(trial)) {
      // Along an unstable flow, the inverse overflows though the factors are sound. Pivots would
      // underflow.
      return Vectors.isFinite(inversePivots) && Vectors.isFinite(lower) && Vectors.isFinite(upper);
    }
    matrix.multiply(trial, row);
    matrix.multiplyMagnitudes(trial, column);
    for (int i = 0; i < trial.length; i++) {
      if (!(abs(row[i] * scales[i] - Vectors.scatter(i))
          <= MOST_BACKWARD_ERROR * column[i] * scales[i])) {
        return false;
      }
    }
    return true;
  }

  @Override
  void solveScaled(double[] vector) {
    if (!stable) {
      requireNonNull(pivoting).solveScaled(vector);
      return;
    }
    for (int k = 0; k < row.length; k++) {
      row[k] = vector[plan.order[k]];
    }
    for (int k = 0; k < row.length; k++) {
      double known = row[k];
      for (int p = plan.starts[k]; p < plan.starts[k + 1]; p++) {
        row[plan.positions[p]] -= lower[p] * known;
      }
    }
    for (int k = row.length - 1; k >= 0; k--) {
      double sum = row[k];
      for (int p = plan.starts[k]; p < plan.starts[k + 1]; p++) {
        sum -= upper[p] * row[plan.positions[p]];
      }
      row[k] = sum * inversePivots[k];
      vector[plan.order[k]] = row[k];
    }
  }
}
