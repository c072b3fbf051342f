package dev.foldwatch.internal.acceptance;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.internal.homotopy.Homotopies;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MidpointCriterionTest {
  /** The root rests at 1, where M = 1 − s f'(s) is 1 at both ends, and 1 − dip at s = 1/2. */
  private static Stride resting(double dip) {
    return Strides.whole(
        Homotopies.euler((t, y, dydt) -> dydt[0] = 8 * dip * t * (1 - t) * (y[0] - 1), 1), 1);
  }

  @ParameterizedTest
  @CsvSource({
    "0, true",
    "0.1, true",
    "0.6, true",
    "-1, true",
    "0.95, false",
    "2, false",
    "-5, false"
  })
  void anEigenvalueMayNotStrayFarBetweenTheEnds(double dip, boolean passes) {
    assertThat(MidpointCriterion.passes(resting(dip), new double[1])).isEqualTo(passes);
  }

  @Test
  void theMatrixIsTakenOnTheBranchAndNotOnTheChord() {
    Stride stride = Strides.along(y -> 1 + 5 * max(y - 3, 0), 1, 1, 2);
    assertThat(MidpointCriterion.passes(stride, new double[] {0})).isTrue();
    assertThat(MidpointCriterion.passes(stride, new double[] {2})).isFalse();
  }

  @Test
  void aLinearModelTakesTwoCallsAndNoJacobian() {
    AtomicInteger calls = new AtomicInteger();
    OdeFunction decay =
        (t, y, dydt) -> {
          calls.incrementAndGet();
          Arrays.setAll(dydt, i -> -y[i]);
        };
    Stride stride = Strides.whole(Homotopies.euler(decay, 2, 4, 6), 1, 2, 3);
    calls.set(0);
    assertThat(MidpointCriterion.passes(stride, new double[3])).isTrue();
    assertThat(calls).hasValue(2);
  }

  @Test
  void aMidpointOutsideTheModelsRangeIsRefused() {
    Stride stride = Strides.along(y -> abs(y - 1.5) < 0.1 ? Double.NaN : 1, 1, 1, 2);
    assertThat(MidpointCriterion.passes(stride, new double[1])).isFalse();
  }
}
