package dev.foldwatch.internal.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.internal.homotopy.Homotopies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OvershootCriterionTest {
  /** The branch is z = x + s + swing s (1 − s), which passes x + 1 if the swing exceeds 1. */
  private static OvershootCriterion.Result test(double x, double swing) {
    Stride stride =
        Strides.whole(Homotopies.euler((t, y, dydt) -> dydt[0] = 1 + swing * (1 - t), x), x + 1);
    StrideNorm norm = StrideNorm.smooth(stride);
    return OvershootCriterion.test(stride, norm, ChordCriterion.test(stride, norm).residual());
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.9, 0, 0.9})
  void aMonotoneBranchPassesHoweverItBends(double swing) {
    OvershootCriterion.Result result = test(1, swing);
    assertThat(result.ratio()).isZero();
    assertThat(result.offset()[0]).isCloseTo(swing / 4, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-2, 2})
  void aBranchThatPassesAnEndAndReturnsIsRefused(double swing) {
    assertThat(test(1, swing).ratio()).isGreaterThan(1);
  }

  @Test
  void anOvershootThatIsSlightForItsSizePasses() {
    assertThat(test(1e4, 2).ratio()).isLessThan(1);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1, 0",
    "3, 1, 0.1, 0",
    "3, 1, -1, 0.5",
    "-1, 1, 3, 0.5",
    "2, 0, -2, 1",
    "0.5, 1, -2, 0.5",
    "-2, 1, -3, 2"
  })
  void theOvershootIsBoundedByTheTangents(double first, double move, double last, double bound) {
    assertThat(OvershootCriterion.overshoot(first, move, last)).isCloseTo(bound, within(1e-14));
    assertThat(OvershootCriterion.overshoot(-first, -move, -last)).isCloseTo(bound, within(1e-14));
  }
}
