package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Homotopies.linearised;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.internal.homotopy.Homotopies;
import dev.foldwatch.internal.homotopy.Homotopy;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestFunctionTest {
  private final Homotopy homotopy = Homotopies.scalar(y -> 1, 1);
  private final TestFunction function = new TestFunction();

  /**
   * Takes strides between these values of s, given the root and the eigenvalue as functions of s.
   */
  private void follow(DoubleUnaryOperator root, DoubleUnaryOperator eigenvalue, double... s) {
    for (int k = 1; k < s.length; k++) {
      function.update(
          linearised(homotopy, s[k - 1], root.applyAsDouble(s[k - 1])),
          linearised(homotopy, s[k], root.applyAsDouble(s[k])),
          eigenvalue.applyAsDouble(s[k]) / eigenvalue.applyAsDouble(s[k - 1]));
    }
  }

  /** So many strides, each of which halves the distance to the critical s. */
  private static double[] towards(double critical, int strides) {
    return tabulate(strides + 1, k -> critical * (1 - pow(0.5, k)));
  }

  @Test
  void atABranchPointItFallsLinearlyAndTheRootKeepsItsSpeed() {
    follow(s -> 1 + s, s -> 0.5 - s, 0, 0.25, 0.4);
    assertThat(function.distance()).isCloseTo(0.1, within(1e-12));
    assertThat(function.isAccelerating()).isFalse();
    assertThat(function.hasCollapsed()).isFalse();
    assertThat(function.move(1)[0]).isCloseTo(0.15, within(1e-12));
  }

  @Test
  void atAFoldItsSquareFallsLinearlyAndTheRootSpeedsUp() {
    follow(s -> 2 - sqrt(0.5 - s), s -> sqrt(0.5 - s), 0, 0.25, 0.4);
    assertThat(function.foldDistance()).isCloseTo(0.1, within(1e-12));
    assertThat(function.isAccelerating()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"0.5, 20, false", "0.5, 25, true", "0.99999999, 25, false"})
  void aSingularityIsLocatedWhenItIsNearAndClearOfTheEnd(
      double critical, int strides, boolean located) {
    double[] s = towards(critical, strides);
    follow(at -> 1, at -> critical - at, s);
    assertThat(function.hasCollapsed()).isTrue();
    assertThat(function.hasLocated(s[strides])).isEqualTo(located);
  }

  @ParameterizedTest
  @CsvSource({"0.01, false", "1e-9, true"})
  void calmStridesUndoACollapseUnlessTheyAreTiny(double width, boolean collapsed) {
    follow(s -> 1, s -> 0.5 - s, 0, 0.499);
    follow(s -> 1, s -> 1, tabulate(5, k -> 0.499 + k * width));
    assertThat(function.hasCollapsed()).isEqualTo(collapsed);
    assertThat(function.distance()).isInfinite();
  }

  @Test
  void aResetKeepsOnlyTheMotion() {
    follow(s -> 1 + 3 * s, s -> 0.5 - s, 0, 0.499);
    function.reset();
    assertThat(function.hasCollapsed()).isFalse();
    assertThat(function.distance()).isInfinite();
    assertThat(function.velocity()).containsExactly(new double[] {3}, within(1e-12));
  }

  @Test
  void sustainedGrowthIsUnbounded() {
    follow(s -> 1 / (0.5 - s), s -> 1, towards(0.5, 25));
    assertThat(function.isUnbounded(new double[] {0x1p26})).isTrue();
  }

  @Test
  void oneLeapFromNearZeroIsNot() {
    follow(s -> 1e-30 + s, s -> 1, 0, 0.1, 0.2);
    assertThat(function.isUnbounded(new double[] {0.2})).isFalse();
  }
}
