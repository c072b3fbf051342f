package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.acceptance.Strides.along;
import static dev.foldwatch.internal.acceptance.Strides.peak;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.internal.homotopy.Homotopies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChordCriterionTest {
  private static ChordCriterion.Result test(Stride stride) {
    return ChordCriterion.test(stride, StrideNorm.smooth(stride));
  }

  /** From z = 1 to 1/2, G(θ) = −θ/2 + θ (1 − θ/2) = θ (1 − θ)/2, and M₁ = 2. */
  @Test
  void aLinearModelGivesAParabola() {
    ChordCriterion.Result result = test(along(y -> -y, 1, 1, 0.5));
    assertThat(result.ratio()).isLessThan(0.25);
    assertThat(result.bend()[0]).isCloseTo(1.0 / 16, within(1e-8));
    assertThat(result.residual().value(0.2)[0]).isCloseTo(0.08, within(1e-12));
  }

  /** With f = 1 + (1 − t)²/10, G(θ) = −θ (1 − θ)²/10. */
  @Test
  void aResolvedResidualIsKeptForItsSlopes() {
    Stride stride =
        Strides.whole(Homotopies.euler((t, y, dydt) -> dydt[0] = 1 + pow(1 - t, 2) / 10, 1), 2);
    assertThat(test(stride).residual().value(0.2)[0]).isCloseTo(-0.0128, within(1e-12));
  }

  /** With f = −2 + 3t, the branch is z = 1 − 2s + 3s², and G(θ) = 3θ (1 − θ). */
  @Test
  void aBranchFarFromTheChordIsRefused() {
    ChordCriterion.Result result =
        test(Strides.whole(Homotopies.euler((t, y, dydt) -> dydt[0] = 3 * t - 2, 1), 2));
    assertThat(result.bend()[0]).isCloseTo(0.75, within(1e-8));
    assertThat(result.ratio()).isGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.1, 1.33, 1.5, 1.9})
  void aPeakIsRefusedOnlyIfItIsSteep(double centre) {
    assertThat(test(along(peak(1, centre, 0.02), 1, 1, 2)).ratio()).isGreaterThan(1);
    assertThat(test(along(peak(1e-4, centre, 0.02), 1, 1, 2)).ratio()).isLessThan(1);
  }
}
