package dev.foldwatch.internal.acceptance;

import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.internal.homotopy.Homotopies;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZeroCrossingCriterionTest {
  /** Tests the stride from z = 1. */
  private static OptionalDouble firstSudden(DoubleUnaryOperator f, double to, double bend) {
    Stride stride = Strides.along(f, 1, 1, to);
    return ZeroCrossingCriterion.firstSudden(
        stride, stride.chord(), StrideNorm.smooth(stride), new double[] {bend});
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-12, 1e-25})
  void aRateThatSaturatesIsSuddenHoweverNarrowItsPole(double width) {
    assertThat(firstSudden(y -> -y / (width + y), -3, 0)).hasValue(0.25);
  }

  @Test
  void aPoleThatIsNotReachedDoesNotCount() {
    assertThat(firstSudden(y -> -y / (1e-9 + y), 0.1, 0)).isEmpty();
  }

  @Test
  void aBranchThatBendsThroughZeroIsTestedMidway() {
    assertThat(firstSudden(y -> -y / (1e-9 + y), 0.1, 0.4)).hasValue(0.5);
  }

  @Test
  void slightErraticErrorsInAnotherEquationDoNotExcuseAPole() {
    OdeFunction f =
        (t, y, dydt) -> {
          dydt[0] = -4 * y[0] / (1e-12 + y[0]);
          dydt[1] = 1 + (abs(y[0]) < 0.1 ? 1e-6 * sin(1 / y[0]) : 0);
        };
    Stride stride = Strides.whole(Homotopies.euler(f, 1, 1), -3, 2);
    assertThat(
            ZeroCrossingCriterion.firstSudden(
                stride, stride.chord(), StrideNorm.smooth(stride), new double[2]))
        .hasValue(0.25);
  }

  @Test
  void aSmoothModelPassesZero() {
    assertThat(firstSudden(y -> -2 - sin(y), -1, 0)).isEmpty();
  }

  @Test
  void aRemovableZeroOverZeroIsNotSudden() {
    assertThat(firstSudden(y -> -sin(y) / y, -1, 0)).isEmpty();
    assertThat(firstSudden(y -> -y / (1 - exp(-y)), -1, 0)).isEmpty();
  }
}
