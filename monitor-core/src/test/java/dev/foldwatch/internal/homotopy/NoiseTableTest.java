package dev.foldwatch.internal.homotopy;

import static dev.foldwatch.internal.homotopy.Homotopies.vector;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.ulp;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.internal.linear.Vectors;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseTableTest {
  /** The noise of a function with a slope near 1, of which so much at most is harmless. */
  private static double noise(DoubleUnaryOperator f, double z, double most) {
    return NoiseTable.estimate(
        y -> vector(f.applyAsDouble(y[0])),
        vector(z),
        vector(abs(z)),
        change -> vector(abs(change[0])),
        vector(1e-14 * abs(z)),
        vector(most))[0];
  }

  /** Uniform noise of this width has the deviation width/√12. */
  private static DoubleUnaryOperator noisy(double width) {
    return y -> y + width * new SplittableRandom(Double.doubleToLongBits(y)).nextDouble();
  }

  @Property(tries = 100, seed = "1")
  void aSmoothFunctionHasNone(@ForAll Random random) {
    assertThat(noise(y -> y + sin(y), random.nextDouble(0.1, 10), 1)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-8, 1e-5})
  void theMedianEstimateIsAboutThreeDeviations(double width) {
    double[] estimates =
        new Random(1).doubles(51, 1, 2).map(z -> noise(noisy(width), z, 1)).sorted().toArray();
    assertThat(estimates[25] / (width / sqrt(12))).isBetween(2.0, 4.0);
  }

  @Test
  void singlePrecisionShowsAsItsRounding() {
    assertThat(noise(y -> (float) y, 1.3, 1e-4) / ulp(1.3f)).isBetween(0.1, 3.0);
  }

  /** Near 1e-14, exp(y) − 1 is flat over all but the wider spacings. */
  @Test
  void theSpacingWidensUntilAStaircaseShows() {
    assertThat(noise(y -> exp(y) - 1, 1e-14, 1e-12) / Vectors.EPSILON).isBetween(0.1, 3.0);
  }

  @Test
  void aTinyInputShowsTheRoundingOfALargeOneThatItIsAddedTo() {
    double[] z = {1, 1e-30};
    double[] noise =
        NoiseTable.estimate(
            y -> vector(y[0], (1 + y[1]) - 1),
            z,
            z,
            change -> tabulate(2, i -> abs(change[i])),
            vector(1e-14, 1e-44),
            vector(1e-12, 1e-12));
    assertThat(noise[0]).isZero();
    assertThat(noise[1] / Vectors.EPSILON).isBetween(0.1, 3.0);
  }

  @Test
  void whatExceedsTheHarmlessIsAFeature() {
    assertThat(noise(noisy(1e-5), 1.3, 1e-8)).isZero();
  }

  @Test
  void ripplesAreNoNoiseThoughAWideSpacingWouldTakeThemForIt() {
    assertThat(noise(y -> y + 1e-6 * sin(1e4 * y), 1.3, 1e-4)).isZero();
  }

  @Property(tries = 100, seed = "2")
  void aFewKinksAreNoNoise(@ForAll Random random) {
    double[] kinks = random.doubles(3, 1, 1 + 1e-6).toArray();
    assertThat(noise(y -> abs(y - kinks[0]) - abs(y - kinks[1]) + abs(y - kinks[2]), 1, 1e-4))
        .isZero();
  }
}
