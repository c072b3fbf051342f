package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.acceptance.Strides.along;
import static dev.foldwatch.internal.acceptance.Strides.kink;
import static dev.foldwatch.internal.acceptance.Strides.peak;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KinkCriterionTest {
  private static KinkCriterion.Result test(Stride stride) {
    return KinkCriterion.test(stride, StrideNorm.kinked(stride));
  }

  @ParameterizedTest
  @CsvSource({"-10, 1.999, 2.002", "0.9, 1.998, 2.001", "-1000, 1.99, 2.000001"})
  void theSlopesAcrossAKinkLieBetweenThoseAtTheEnds(double slope, double from, double to) {
    KinkCriterion.Result result = test(along(kink(slope), 1, from, to));
    assertThat(result.ratio()).isLessThan(0.1);
    assertThat(result.kinked()).isTrue();
  }

  @Test
  void aSmoothChangeOfSlopeIsNoKink() {
    KinkCriterion.Result result = test(along(y -> 1 - 1000 * pow(y - 2, 2), 1, 2, 2.002));
    assertThat(result.ratio()).isLessThan(0.1);
    assertThat(result.kinked()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 30})
  void norIsASteepExponential(double exponent) {
    DoubleUnaryOperator f = y -> 1 - 1e-4 * exp(exponent * (y - 2) / 1e-3);
    assertThat(test(along(f, 1, 1.999, 2)).kinked()).isFalse();
  }

  /** The differences at the last root lie beyond the kink, and every sample before it. */
  @Test
  void aKinkAtAnEndShowsInTheMatrixAlone() {
    assertThat(test(along(kink(-10), 1, 1.999, 2)).kinked()).isTrue();
  }

  @Test
  void aPeakBetweenEqualSlopesIsRefused() {
    assertThat(test(along(peak(0.01, 2, 1e-4), 1, 1.999, 2.001)).ratio()).isGreaterThan(1);
  }

  /** The rise between the two kinks is slight beside the stiff slope, and folds the branch. */
  @Test
  void aStiffEndDoesNotExcuseASlopeThatTheOtherEndFeels() {
    DoubleUnaryOperator f = y -> 1 + 2 * max(y - 1.999, 0) - 1000 * max(y - 2, 0);
    assertThat(test(along(f, 1, 1.998, 2.00001)).ratio()).isGreaterThan(1);
  }
}
