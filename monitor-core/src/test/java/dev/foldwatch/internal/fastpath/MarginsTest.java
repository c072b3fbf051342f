package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.LONGEST_STEP;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both ways to show that I − σA is regular for every step up to the longest. */
class MarginsTest {
  private static final Sparsity DENSE = Sparsity.dense(2);
  private static final Supplier<Lu> FACTORS = Lu.factory(DENSE, 100);
  private static final double[] SIZES = {1, 1};

  private static Matrix at(double sigma, double... a) {
    Matrix matrix = new Matrix(DENSE);
    Arrays.setAll(matrix.values, k -> (k % 3 == 0 ? 1 : 0) - sigma * a[k]);
    return matrix;
  }

  private static Margin dominance(double... a) {
    return Dominance.find(at(0, a), at(LONGEST_STEP, a), SIZES, FACTORS.get());
  }

  private static Margin ladder(double... a) {
    return StepLadder.climb(sigma -> at(sigma, a), SIZES, FACTORS);
  }

  private static Margin line(double... a) {
    return StepLadder.ofLine(sigma -> at(sigma, a), SIZES, FACTORS);
  }

  @Test
  void stiffKineticsAreDominantAndTheirBoundHolds() {
    double[] a = {-1e6, 3, 1e6, -5};
    Margin margin = dominance(a);
    Matrix longest = at(LONGEST_STEP, a);
    Lu lu = FACTORS.get();
    lu.factor(longest, SIZES);
    double[] excess = tabulate(2, i -> 1 / margin.inverseExcess()[i]);
    lu.solve(excess);
    assertThat(Vectors.norm(excess, margin.weights())).isCloseTo(1, within(1e-8));
  }

  @Test
  void aFastRotationIsRegularThoughNotDominant() {
    assertThat(dominance(0, 50, -50, 0)).isNull();
    assertThat(ladder(0, 50, -50, 0).amplification()).isBetween(2.0, 2.5);
    assertThat(line(0, 50, -50, 0).amplification()).isBetween(2.0, 2.5);
  }

  /** Its determinant is positive at both ends where two eigenvalues cross. */
  @ParameterizedTest
  @CsvSource({"2, -1", "2, 2", "0.9, -1", "1e6, 1e6"})
  void growthThatCrossesZeroHasNoMargin(double first, double second) {
    assertThat(dominance(first, 0, 0, second)).isNull();
    assertThat(ladder(first, 0, 0, second)).isNull();
    assertThat(line(first, 0, 0, second)).isNull();
  }

  @Test
  void theAmplificationGrowsAsThePoleNears() {
    assertThat(dominance(0.7, 0, 0, 0).weights()[0]).isCloseTo(8, within(1e-9));
    assertThat(ladder(0.7, 0, 0, 0).amplification()).isCloseTo(9, within(1e-9));
  }
}
