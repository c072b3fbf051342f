package dev.foldwatch.internal.homotopy;

import static dev.foldwatch.internal.homotopy.Homotopies.vector;
import static java.lang.Math.abs;
import static java.lang.Math.pow;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JumpSearchTest {
  private static double jump(DoubleUnaryOperator f) {
    return JumpSearch.along(
        y -> vector(f.applyAsDouble(y[0])), vector(0), vector(1), vector(1e-14))[0];
  }

  @Property(tries = 100, seed = "1")
  void aJumpIsMeasuredWhereverItLies(@ForAll Random random) {
    double place = random.nextDouble(0.01, 0.99);
    double height = pow(10, random.nextDouble(-10, 0));
    assertThat(jump(y -> y + (y > place ? -height : 0))).isCloseTo(height, withinPercentage(0.1));
  }

  @Property(tries = 100, seed = "2")
  void aKinkASteepSwitchAndAPoleAreNoJumps(@ForAll Random random) {
    double place = random.nextDouble(0.01, 0.99);
    assertThat(jump(y -> abs(y - place))).isZero();
    assertThat(jump(y -> tanh((y - place) / 1e-4))).isZero();
    assertThat(jump(y -> 1 / (y - place))).isZero();
  }

  @Test
  void aSmoothFunctionIsLeftAfterThreeHalvings() {
    List<Double> samples = new ArrayList<>();
    assertThat(
            jump(
                y -> {
                  samples.add(y);
                  return y * y;
                }))
        .isZero();
    assertThat(samples).hasSize(9);
  }

  @Test
  void onlyOutputsThatJumpByMoreThanTheirKnownNoiseCount() {
    assertThat(
            JumpSearch.along(
                y -> y[0] > 0.3 ? vector(1, 1) : vector(0, 0),
                vector(0, 0),
                vector(1, 1),
                vector(0.1, 2)))
        .containsExactly(1, 0);
  }
}
