package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Homotopies.vector;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterpolantTest {
  private static double[] cubicAndLine(double theta) {
    return vector(pow(theta, 3) - 2 * theta, 5 - theta);
  }

  @Property(tries = 50, seed = "1")
  void fourPointsGiveACubicEverywhere(@ForAll Random random) {
    Interpolant polynomial = new Interpolant();
    for (int k : new int[] {2, 0, 3, 1}) {
      double node = (k + random.nextDouble(0.5)) / 4;
      polynomial.add(node, cubicAndLine(node));
    }
    double theta = random.nextDouble(-1, 2);
    assertThat(polynomial.points()).isEqualTo(4);
    assertThat(polynomial.value(theta)).containsExactly(cubicAndLine(theta), within(1e-11));
    assertThat(polynomial.slope(theta))
        .containsExactly(vector(3 * theta * theta - 2, -1), within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0.5, 1", "0.25, 1.25", "1.5, 7"})
  void theNoiseFactorIsLebesguesFunction(double theta, double factor) {
    Interpolant parabola = new Interpolant();
    for (double node : vector(0, 0.5, 1)) {
      parabola.add(node, vector(3));
    }
    assertThat(parabola.noiseFactor(theta)).isCloseTo(factor, within(1e-14));
  }
}
