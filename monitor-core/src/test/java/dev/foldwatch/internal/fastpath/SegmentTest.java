package dev.foldwatch.internal.fastpath;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SegmentTest {
  private static Segment between(double from, double to) {
    Segment segment = new Segment(1);
    segment.from[0] = from;
    segment.to[0] = to;
    segment.measure();
    return segment;
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "1, 1.001, 1", "1, 1.005, 4", "-1.005, -1, 4", "1, 2, 13", "0, 1e-9, 13"})
  void theFartherAnUnknownMovesTheMoreSamplesItNeeds(double from, double to, int intervals) {
    assertThat(between(from, to).intervalsForPeaks()).isEqualTo(intervals);
  }

  @ParameterizedTest
  @CsvSource({"1, -1, true", "1, 0.01, true", "1e-3, 1, true", "1, 0.5, false", "0, 1, false"})
  void itNearsZeroUnlessItStartsThere(double from, double to, boolean nears) {
    assertThat(between(from, to).nearsZero()).isEqualTo(nears);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void eitherEndMayBeNoNumber(double value) {
    assertThat(between(value, 1).isFinite()).isFalse();
    assertThat(between(1, value).isFinite()).isFalse();
  }
}
