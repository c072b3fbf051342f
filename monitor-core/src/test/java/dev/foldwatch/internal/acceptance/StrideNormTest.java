package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Homotopies.vector;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.internal.homotopy.Homotopies;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class StrideNormTest {
  /** From (1, 1) to (2, 1 + f(2)), for y₀' = 1 and y₁' = f(y₀). */
  private static StrideNorm fedBy(DoubleUnaryOperator f) {
    OdeFunction chain =
        (t, y, dydt) -> {
          dydt[0] = 1;
          dydt[1] = f.applyAsDouble(y[0]);
        };
    return StrideNorm.smooth(
        Strides.whole(Homotopies.euler(chain, 1, 1), 2, 1 + f.applyAsDouble(2)));
  }

  /**
   * With y' = −3y, M = 4 and the move is −3/4. Its unit is that, plus a quarter of what drives it.
   */
  @Test
  void anErrorCountsByHowFarItDisplacesTheRoot() {
    StrideNorm norm = StrideNorm.smooth(Strides.along(y -> -3 * y, 1, 1, 0.25));
    assertThat(norm.displacement(vector(3))[0]).isCloseTo(0.75, within(1e-6));
    assertThat(norm.inMoves(vector(3))).isCloseTo(0.8, within(1e-6));
    assertThat(norm.inMoves(vector(Double.NaN))).isNaN();
  }

  @Test
  void anErrorWithinAnEquationsRoundingCountsForNothing() {
    assertThat(fedBy(y -> 1).inMoves(vector(1e-15, -1e-15))).isZero();
  }

  @Test
  void anUnknownThatEndsWhereItBeganIsMeasuredByWhatDrivesIt() {
    assertThat(fedBy(y -> y - 2).unit[1]).isCloseTo(0.25, within(1e-6));
  }

  /** The slope changes by 8 moves, of which 1.5 could be feedback. */
  @Test
  void anUnknownThatIsFedByAHighPowerMayBendMore() {
    assertThat(fedBy(y -> 1e-3 * pow(y - 1, 8)).unit[1]).isGreaterThan(6 * 6.5e-3);
  }
}
