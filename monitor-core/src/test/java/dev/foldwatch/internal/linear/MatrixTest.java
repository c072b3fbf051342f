package dev.foldwatch.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MatrixTest {
  /** The rows are (1, 0, -2), (0, 3, 0) and (0, 4, 5). */
  private static Matrix example() {
    Matrix matrix = new Matrix(Sparsity.of(new int[][] {{2}, {}, {1}}));
    Vectors.copy(new double[] {1, -2, 3, 4, 5}, matrix.values);
    return matrix;
  }

  @Test
  void anEntryOutsideThePatternIsZero() {
    assertThat(example().get(0, 2)).isEqualTo(-2);
    assertThat(example().get(2, 0)).isZero();
  }

  @Test
  void termsCancelInTheProductButNotInItsMagnitudes() {
    double[] vector = {2, -1, 1};
    double[] product = {9, 9, 9};

    example().multiply(vector, product);
    assertThat(product).containsExactly(0, -3, 1);
    example().multiplyMagnitudes(vector, product);
    assertThat(product).containsExactly(4, 3, 9);
  }

  @Test
  void aCopyHasValuesOfItsOwn() {
    Matrix original = example();
    Matrix copy = new Matrix(original.sparsity);

    copy.copyFrom(original);
    original.values[0] = 7;

    assertThat(copy.values).containsExactly(1, -2, 3, 4, 5);
  }
}
