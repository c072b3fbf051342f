package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.LARGEST_INVERSE;

import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/**
 * Factors that serve many solves. Those of a small matrix give way to its inverse once they have
 * served as many solves as that costs: a product has no divisions and no chain of dependent steps.
 */
final class KeptFactors {
  private final Lu lu;
  private int solves;
  private double[] inverse = {};
  private double[] copy = {};

  KeptFactors(Lu lu) {
    this.lu = lu;
  }

  /** Replaces a right-hand side with the solution. */
  void solve(double[] vector) {
    int size = vector.length;
    if (inverse.length == 0) {
      lu.solve(vector);
      if (++solves == size && size <= LARGEST_INVERSE) {
        invert(size);
      }
      return;
    }
    Vectors.copy(vector, copy);
    int i = 0;
    // Four rows at a time, whose sums the processor overlaps.
    for (; i + 4 <= size; i += 4) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int j = 0, k = i; j < size; j++, k += size) {
        double entry = copy[j];
        first += inverse[k] * entry;
        second += inverse[k + 1] * entry;
        third += inverse[k + 2] * entry;
        fourth += inverse[k + 3] * entry;
      }
      vector[i] = first;
      vector[i + 1] = second;
      vector[i + 2] = third;
      vector[i + 3] = fourth;
    }
    for (; i < size; i++) {
      double sum = 0;
      for (int j = 0; j < size; j++) {
        sum += inverse[j * size + i] * copy[j];
      }
      vector[i] = sum;
    }
  }

  /** Column after column. An inverse that overflows is not used. */
  private void invert(int size) {
    double[] columns = new double[size * size];
    copy = new double[size];
    for (int j = 0; j < size; j++) {
      Arrays.fill(copy, 0);
      copy[j] = 1;
      lu.solve(copy);
      System.arraycopy(copy, 0, columns, j * size, size);
    }
    inverse = Vectors.isFinite(columns) ? columns : inverse;
  }
}
