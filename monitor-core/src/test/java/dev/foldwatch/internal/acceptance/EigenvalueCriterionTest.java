package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.acceptance.Strides.along;
import static dev.foldwatch.internal.acceptance.Strides.kink;
import static dev.foldwatch.internal.acceptance.Strides.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.internal.homotopy.Homotopies;
import dev.foldwatch.internal.linear.Spectrum;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EigenvalueCriterionTest {
  /** Two copies of y' = rate y, so that M₀⁻¹C has the double eigenvalue 1 − rate. */
  private static double ofStep(double rate, double x) {
    Stride stride =
        whole(
            Homotopies.euler((t, y, dydt) -> Arrays.setAll(dydt, i -> rate * y[i]), x, x),
            x / (1 - rate),
            x / (1 - rate));
    return EigenvalueCriterion.ofStep(stride.homotopy(), stride.from(), stride.frozen());
  }

  @ParameterizedTest
  @CsvSource({"0.35, 0.5", "0.7, 1", "2.1, 3", "-2.5, 0.5", "-50, 10"})
  void theRatioOfAStepIsLinearEvenWhereTwoEigenvaluesCrossTogether(double rate, double ratio) {
    assertThat(ofStep(rate, 1)).isCloseTo(ratio, within(1e-5));
  }

  @Test
  void aStiffEigenvalueMayGrowWhereThereIsNoTransient() {
    assertThat(ofStep(-1e6, 0)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.41, 2.4, true", "0.39, 1, false", "1, 2.6, false", "NaN, NaN, false"})
  void aMildChangeIsWithinTheNonlinearFactor(double least, double largest, boolean mild) {
    assertThat(EigenvalueCriterion.isMild(new Spectrum(least, largest, least))).isEqualTo(mild);
  }

  /** At s = 0.24, y' = y² has the roots 5/3 and 5/2. M₀ = 1, C = 0.52 and M₁ = ±0.2. */
  @Test
  void theTwoRootsOfAFoldDifferInSign() {
    Stride principal = along(y -> y * y, 1, 1, 5.0 / 3);
    assertThat(EigenvalueCriterion.shrinkage(principal)).isCloseTo(0.2, within(1e-6));
    assertThat(EigenvalueCriterion.ofNonlinearity(principal))
        .isCloseTo((1 - 0.2 / 0.52) / 0.6, within(1e-6));
    assertThat(EigenvalueCriterion.staysRegular(principal)).isTrue();
    Stride other = along(y -> y * y, 1, 1, 2.5);
    assertThat(EigenvalueCriterion.shrinkage(other)).isCloseTo(-0.2, within(1e-6));
    assertThat(EigenvalueCriterion.staysRegular(other)).isFalse();
  }

  @Test
  void aStiffKinkIsFarFromMildAndYetRegular() {
    Stride stride = along(kink(-100), 1, 1.999, 2.00001);
    assertThat(EigenvalueCriterion.ofNonlinearity(stride)).isGreaterThan(10);
    assertThat(EigenvalueCriterion.staysRegular(stride)).isTrue();
  }
}
