package dev.foldwatch.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsTest {
  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void oneComponentThatIsNotFiniteIsNoticed(double value) {
    assertThat(Vectors.isFinite(new double[] {1, value, 2})).isFalse();
  }

  @Test
  void componentsWhoseSumOverflowsAreFinite() {
    assertThat(Vectors.isFinite(new double[] {Double.MAX_VALUE, Double.MAX_VALUE})).isTrue();
  }

  @Test
  void theNormIsTheLargestWeightedComponent() {
    assertThat(Vectors.norm(new double[] {100, -3}, new double[] {50, 0.5})).isEqualTo(6);
  }

  @Test
  void theNormDoesNotHideANaN() {
    assertThat(Vectors.norm(new double[] {Double.NaN, 1}, new double[] {1, 1})).isNaN();
  }

  @Test
  void scatterHasDistinctValuesOfBothSignsFromAHalfToOne() {
    List<Double> values = IntStream.range(0, 1_000).mapToObj(Vectors::scatter).toList();

    assertThat(values)
        .doesNotHaveDuplicates()
        .allMatch(v -> Math.abs(v) >= 0.5 && Math.abs(v) <= 1);
    assertThat(values.stream().filter(v -> v < 0).count()).isBetween(400L, 600L);
  }
}
