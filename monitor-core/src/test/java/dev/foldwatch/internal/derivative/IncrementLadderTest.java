package dev.foldwatch.internal.derivative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IncrementLadderTest {
  private static double[] calibrate(CountingMap map, int size, int... components) {
    double[] increments = new double[size];
    IncrementLadder.calibrate(map, new double[size], components, increments);
    return increments;
  }

  /** The difference quotient at 0, with the increment that the ladder finds. */
  private static double slope(DoubleUnaryOperator f) {
    double increment = calibrate(CountingMap.ofEach(f), 1, 0)[0];
    return (f.applyAsDouble(increment) - f.applyAsDouble(0)) / increment;
  }

  @Test
  void usualUnitsTakeThreeCalls() {
    CountingMap map = CountingMap.ofEach(Math::exp);

    assertThat(calibrate(map, 1, 0)[0]).isBetween(1e-10, 1e-6);
    assertThat(map.calls).isEqualTo(3);
  }

  @Test
  void theSlopeIsRightInUnitsFromTinyToHuge() {
    for (int exponent = -30; exponent <= 15; exponent++) {
      double unit = Math.pow(10, exponent);
      assertThat(slope(y -> Math.exp(y / unit)) * unit)
          .as("unit %s", unit)
          .isCloseTo(1, within(1e-4));
    }
  }

  @Test
  void aModelMayThrowAtWideIncrements() {
    DoubleUnaryOperator table =
        y -> {
          if (y > 1e-15) {
            throw new ModelThrew(new IllegalArgumentException("The table ends."));
          }
          return Math.exp(y * 1e15);
        };

    assertThat(slope(table)).isCloseTo(1e15, withinPercentage(0.01));
  }

  @Test
  void eachListedComponentGetsAnIncrementInItsOwnUnits() {
    double[] units = {1e-20, 1, 1e10};
    CountingMap map =
        new CountingMap((y, value) -> Arrays.setAll(value, i -> Math.exp(y[i] / units[i])));

    double[] increments = calibrate(map, 3, 0, 2);

    assertThat(increments[0] / units[0]).isBetween(1e-13, 1e-4);
    assertThat(increments[1]).isZero();
    assertThat(increments[2] / units[2]).isBetween(1e-13, 1e-4);
  }

  @Test
  void manyComponentsShareTheirSearches() {
    CountingMap map = CountingMap.ofEach(Math::exp);

    double[] increments = calibrate(map, 1_000, IntStream.range(0, 1_000).toArray());

    assertThat(Arrays.stream(increments)).allMatch(increment -> increment > 0);
    assertThat(map.calls).isLessThan(100);
  }
}
