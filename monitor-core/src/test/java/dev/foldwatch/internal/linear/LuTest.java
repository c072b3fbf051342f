package dev.foldwatch.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The dense LU, the sparse one, and the pivoting one to which the sparse one gives way. */
class LuTest {
  private static Lu lu(Sparsity sparsity) {
    return Lu.factory(sparsity, Long.MAX_VALUE).get();
  }

  private static double[] ones(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** A 2 × 2 matrix; if sparse, with a third unknown on its own. */
  private static Matrix block(boolean sparse, double... entries) {
    Matrix matrix =
        new Matrix(sparse ? Sparsity.of(new int[][] {{1}, {0}, {}}) : Sparsity.dense(2));
    Arrays.fill(matrix.values, 1);
    System.arraycopy(entries, 0, matrix.values, 0, entries.length);
    return matrix;
  }

  /** A random matrix in which the entry so many columns right of the diagonal dominates its row. */
  private static Matrix dominant(Random random, Sparsity sparsity, int shift) {
    Matrix matrix = new Matrix(sparsity);
    Arrays.setAll(matrix.values, k -> random.nextDouble(-1, 1));
    for (int i = 0; i < sparsity.size(); i++) {
      matrix.values[sparsity.find(i, i)] = 0;
      matrix.values[sparsity.find(i, (i + shift) % sparsity.size())] =
          2.0 * (sparsity.start(i + 1) - sparsity.start(i));
    }
    return matrix;
  }

  private static void assertSolves(Lu lu, Matrix matrix, double[] rowSizes) {
    double[] solution = IntStream.range(0, rowSizes.length).mapToDouble(Math::cos).toArray();
    double[] vector = new double[solution.length];
    matrix.multiply(solution, vector);

    assertThat(lu.factor(matrix, rowSizes)).isTrue();
    lu.solve(vector);

    assertThat(vector).containsExactly(solution, within(1e-10));
  }

  private static void assertSolves(Lu lu, Matrix matrix) {
    assertSolves(lu, matrix, ones(matrix.sparsity.size()));
  }

  @Test
  void solvesTheSecondDifferenceEquation() {
    Matrix matrix = new Matrix(Patterns.grid(4, 1));
    Vectors.copy(new double[] {2, -1, -1, 2, -1, -1, 2, -1, -1, 2}, matrix.values);
    Lu lu = lu(matrix.sparsity);
    double[] vector = ones(4);

    assertThat(lu.factor(matrix, ones(4))).isTrue();
    lu.solve(vector);

    assertThat(vector).containsExactly(new double[] {2, 3, 3, 2}, within(1e-14));
  }

  @Property(tries = 50, seed = "1")
  void solvesRowsWhoseUnitsAreDecadesApart(@ForAll long seed, @ForAll boolean sparse) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(40);
    Sparsity sparsity = sparse ? Patterns.random(random, n, 4) : Sparsity.dense(n);
    Matrix matrix = dominant(random, sparsity, 0);
    double[] units = random.doubles(n, -100, 100).map(power -> Math.pow(10, power)).toArray();
    for (int i = 0; i < n; i++) {
      for (int k = sparsity.start(i); k < sparsity.start(i + 1); k++) {
        matrix.values[k] *= units[i];
      }
    }

    assertSolves(lu(sparsity), matrix, units);
  }

  @Property(tries = 50, seed = "1")
  void oneFactorisationServesMatricesWithAndWithoutAZeroDiagonal(@ForAll long seed) {
    Random random = new Random(seed);
    int[][] cycle = new int[2 + random.nextInt(40)][];
    Arrays.setAll(cycle, i -> new int[] {(i + 1) % cycle.length});
    Sparsity sparsity = Patterns.random(random, cycle.length, 3).union(Sparsity.of(cycle));
    Lu lu = lu(sparsity);

    for (int shift : new int[] {0, 1, 1, 0}) {
      assertSolves(lu, dominant(random, sparsity, shift));
    }
  }

  @Test
  void solvesOnAGridThatIsDissected() {
    Sparsity grid = Patterns.grid(40, 40);
    assertSolves(lu(grid), dominant(new Random(1), grid, 0));
  }

  @Test
  void onlyAWidePatternHasCostlyFactors() {
    assertThat(lu(Patterns.grid(100, 100)).isCostly()).isTrue();
    assertThat(lu(Patterns.grid(1_000, 3)).isCostly()).isFalse();
    assertThat(lu(Sparsity.dense(8)).isCostly()).isFalse();
  }

  @Test
  void aGridWithAZeroDiagonalGetsPivots() {
    Sparsity grid = Patterns.grid(60, 60);
    Matrix matrix = dominant(new Random(1), grid, 0);
    for (int i = 0; i < grid.size(); i++) {
      matrix.values[grid.find(i, i)] = 0;
      matrix.values[grid.find(i, i ^ 1)] = 10;
    }
    assertThat(lu(grid).isCostly()).isTrue();
    assertSolves(lu(grid), matrix);
  }

  @Test
  void diagonalMatricesAndOthersMayFollowEachOther() {
    Matrix diagonal = block(true, 2, 0, 0, -4);
    Lu lu = lu(diagonal.sparsity);

    assertThat(DiagonalFactors.suit(diagonal)).isTrue();
    assertThat(DiagonalFactors.suit(block(true, 2, 0, 1e-300, -4))).isFalse();
    assertThat(lu.factor(block(true, 2, 0, 0, 0), ones(3))).isFalse();
    assertSolves(lu, diagonal);
    assertSolves(lu, block(true, 5, 1, 1, 7));
    assertSolves(lu, diagonal);
  }

  /** Without the trial solve, which would hand wrong factors over to the pivoting LU unnoticed. */
  @Property(tries = 100, seed = "1")
  void eachLayoutOfFactorsSolvesAnyPattern(@ForAll long seed, @ForAll boolean panels) {
    Random random = new Random(seed);
    Sparsity sparsity =
        switch (random.nextInt(3)) {
          case 0 -> Patterns.random(random, 1 + random.nextInt(200), 1 + random.nextInt(5));
          case 1 -> Patterns.grid(1 + random.nextInt(50), 1);
          default -> Patterns.grid(1 + random.nextInt(30), 20).tiled(1 + random.nextInt(3));
        };
    Elimination plan = new Elimination(sparsity.union(sparsity.transposed()), Long.MAX_VALUE);
    Factors factors = (panels ? PanelFactors.of(plan, sparsity) : BorderedFactors.of(plan)).get();
    double[] solution = Vectors.tabulate(sparsity.size(), Math::cos);
    double[] scales = random.doubles(solution.length, 1, 4).toArray();

    for (int round = 0; round < 2; round++) {
      Matrix matrix = dominant(random, sparsity, 0);
      double[] product = matrix.times(solution);
      double[] vector = Vectors.tabulate(product.length, i -> product[i] * scales[i]);
      factors.eliminate(matrix, scales);
      factors.solve(vector);

      assertThat(vector).containsExactly(solution, within(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTinyPivotCostsNoAccuracy(boolean sparse) {
    Matrix matrix = block(sparse, 1e-14, 1, 1, 1e-14);
    assertSolves(lu(matrix.sparsity), matrix);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTinyMatrixIsRegular(boolean sparse) {
    Matrix matrix = block(sparse, 2e-200, 1e-200, 1e-200, 3e-200);
    assertSolves(lu(matrix.sparsity), matrix);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMatrixThatIsSingularOrNotFiniteIsRefusedAndSpoilsNoLaterOne(boolean sparse) {
    Matrix regular = block(sparse, 0, 1, 1, 1);
    Lu lu = lu(regular.sparsity);
    double[] sizes = ones(regular.sparsity.size());

    assertThat(lu.factor(block(sparse, 1, 2, 2, 4), sizes)).isFalse();
    assertSolves(lu, regular);
    assertThat(lu.factor(block(sparse, 0, 0, 1, 1), sizes)).isFalse();
    assertThat(lu.factor(block(sparse, 1, Double.NaN, 0, 1), sizes)).isFalse();
    assertSolves(lu, regular);
  }

  @Test
  void factorisationsOfOneFactoryKeepTheirOwnFactors() {
    Matrix first = block(true, 2, 0, 0, 4);
    Supplier<Lu> factory = Lu.factory(first.sparsity, Long.MAX_VALUE);
    Lu lu = factory.get();
    double[] vector = ones(3);

    assertThat(lu.factor(first, ones(3))).isTrue();
    assertSolves(factory.get(), block(true, 5, 1, 1, 7));
    lu.solve(vector);

    assertThat(vector).containsExactly(0.5, 0.25, 1);
  }

  @Test
  void factorsThatWouldNotFitAreRefusedWithTheRemedy() {
    assertThatThrownBy(() -> Lu.factory(Patterns.grid(10, 10), 100))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("-Xmx");
  }
}
