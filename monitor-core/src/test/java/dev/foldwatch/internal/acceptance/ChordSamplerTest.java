package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.acceptance.Strides.along;
import static dev.foldwatch.internal.acceptance.Strides.peak;
import static java.lang.Math.abs;
import static java.lang.Math.sin;
import static java.lang.Math.tanh;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each chord runs at one s, where f = 1 would give G a slope of 1. */
class ChordSamplerTest {
  private int calls;

  private ChordSampler.Result sample(DoubleUnaryOperator f, double from, double to) {
    Stride stride =
        along(
            y -> {
              calls++;
              return f.applyAsDouble(y);
            },
            from,
            from,
            to);
    Chord chord = stride.atEnd().chord();
    calls = 0;
    return ChordSampler.sample(
        chord,
        chord.residual(ChordNodes.MIDDLE),
        StrideNorm.smooth(stride),
        (start, end, rise) -> new double[] {rise[0] - (end - start) * (to - from)});
  }

  @Test
  void aSmoothResidualIsResolvedByAPolynomial() {
    DoubleUnaryOperator f = y -> 1 + 0.01 * sin(y);
    ChordSampler.Result result = sample(f, 1, 2);
    assertThat(result.ratio()).isLessThan(0.25);
    assertThat(requireNonNull(result.polynomial()).value(0.3)[0])
        .isCloseTo(0.3 - f.applyAsDouble(1.3) / f.applyAsDouble(2), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"1, 14", "10000, 2"})
  void aMoveThatIsLongForItsSizeTakesMoreSamples(double from, int samples) {
    assertThat(sample(y -> 1, from, from + 1).polynomial()).isNotNull();
    assertThat(calls).isEqualTo(samples);
  }

  @Property(tries = 200, seed = "1")
  void aPeakOfAHundredthOfTheMoveIsSeenAnywhere(@ForAll Random random) {
    assertThat(sample(peak(1, random.nextDouble(1.04, 1.96), 0.01), 1, 2).ratio()).isGreaterThan(1);
  }

  /** The step is a thousandth of the move, so its slope shows only between very near samples. */
  @Test
  void theRoughestIntervalIsHalvedUntilASmallSwitchShowsItsSlope() {
    ChordSampler.Result result = sample(y -> 1 + 5e-4 * tanh((y - 1.3) / 1e-5), 1, 2);
    assertThat(result.polynomial()).isNull();
    assertThat(result.ratio()).isGreaterThan(1);
  }

  @Test
  void aTinyJumpHasNoSlope() {
    ChordSampler.Result result = sample(y -> y < 1.3 ? 1 : 1 + 2e-5, 1, 2);
    assertThat(result.polynomial()).isNull();
    assertThat(result.ratio()).isLessThan(1);
    assertThat(calls).isLessThan(150);
  }

  @Test
  void aGapInTheModelsRangeIsRefused() {
    assertThat(sample(y -> abs(y - 1.5) < 0.1 ? Double.NaN : 1, 1, 2).ratio()).isNaN();
  }
}
