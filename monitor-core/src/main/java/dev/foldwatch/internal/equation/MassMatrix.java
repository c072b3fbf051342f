package dev.foldwatch.internal.equation;

import static java.lang.Math.abs;

import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A constant mass matrix, with its dependent rows turned into constraints.
 *
 * <p>A row that is a combination of earlier ones has that combination subtracted, in M and in f. It
 * becomes 0 = g(y), a vector of M's left null space times f, which {@link StageEquation} divides by
 * h.
 */
public final class MassMatrix {
  private static final double DEPENDENT = 1e-12;

  private final Matrix matrix;
  private final boolean[] algebraic;
  private final Map<Integer, double[]> combinations = new TreeMap<>(Comparator.reverseOrder());

  /**
   * Copies M.
   *
   * @throws IllegalArgumentException if it is not square and finite
   */
  public MassMatrix(double[][] mass) {
    int n = mass.length;
    if (n == 0 || Arrays.stream(mass).anyMatch(row -> row.length != n || !Vectors.isFinite(row))) {
      throw new IllegalArgumentException(
          "The mass matrix must be square and finite, with a row for each component.");
    }
    algebraic = new boolean[n];
    findDependentRows(mass);
    int[][] rows = new int[n][];
    Arrays.setAll(
        rows, i -> IntStream.range(0, n).filter(j -> !algebraic[i] && mass[i][j] != 0).toArray());
    matrix = new Matrix(Sparsity.of(rows));
    for (int i = 0; i < n; i++) {
      for (int j : rows[i]) {
        matrix.values[matrix.sparsity.find(i, j)] = mass[i][j];
      }
    }
  }

  /** Eliminates row by row. An entry is zero if it is tiny beside the terms that made it. */
  private void findDependentRows(double[][] mass) {
    int n = mass.length;
    double[][] reduced = new double[n][];
    double[][] multipliers = new double[n][];
    int[] pivots = new int[n];
    for (int i = 0; i < n; i++) {
      double[] row = mass[i].clone();
      double[] terms = Arrays.stream(row).map(Math::abs).toArray();
      multipliers[i] = new double[i];
      for (int k = 0; k < i; k++) {
        if (!algebraic[k] && row[pivots[k]] != 0) {
          multipliers[i][k] = row[pivots[k]] / reduced[k][pivots[k]];
          for (int j = 0; j < n; j++) {
            terms[j] += abs(multipliers[i][k] * reduced[k][j]);
            row[j] -= multipliers[i][k] * reduced[k][j];
          }
        }
      }
      for (int j = 0; j < n; j++) {
        row[j] = abs(row[j]) <= DEPENDENT * terms[j] ? 0 : row[j];
        pivots[i] = abs(row[j]) > abs(row[pivots[i]]) ? j : pivots[i];
      }
      reduced[i] = row;
      algebraic[i] = row[pivots[i]] == 0;
      if (algebraic[i] && Arrays.stream(multipliers[i]).anyMatch(factor -> factor != 0)) {
        combinations.put(i, ofOriginalRows(multipliers, i));
      }
    }
  }

  private static double[] ofOriginalRows(double[][] multipliers, int row) {
    double[] combination = multipliers[row].clone();
    for (int k = row - 1; k > 0; k--) {
      for (int j = 0; j < k; j++) {
        combination[j] -= combination[k] * multipliers[k][j];
      }
    }
    return combination;
  }

  public int size() {
    return algebraic.length;
  }

  public boolean isSingular() {
    return IntStream.range(0, size()).anyMatch(this::isAlgebraic);
  }

  public boolean isAlgebraic(int row) {
    return algebraic[row];
  }

  /** An entry of M, which is 0 in an algebraic row. */
  public double entry(int row, int column) {
    return matrix.get(row, column);
  }

  /** The multiple of an earlier row of f that is subtracted from a row. */
  public double subtracted(int row, int earlier) {
    double[] combination = combinations.get(row);
    return combination == null ? 0 : combination[earlier];
  }

  /** M, with zeros in its algebraic rows. */
  Matrix matrix() {
    return matrix;
  }

  /** Whether {@link #combine} changes anything, so that df/dy is not the Jacobian to use. */
  boolean combinesRows() {
    return !combinations.isEmpty();
  }

  /** Turns f into the right-hand side that goes with {@link #matrix}. */
  void combine(double[] rates) {
    combinations.forEach(
        (row, combination) -> {
          for (int k = 0; k < row; k++) {
            rates[row] -= combination[k] * rates[k];
          }
        });
  }
}
