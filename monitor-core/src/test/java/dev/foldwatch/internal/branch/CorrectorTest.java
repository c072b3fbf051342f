package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Homotopies.linearised;
import static dev.foldwatch.internal.homotopy.Homotopies.scalar;
import static dev.foldwatch.internal.homotopy.Homotopies.vector;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.foldwatch.internal.homotopy.Homotopies;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CorrectorTest {
  private static @Nullable Linearisation solve(
      Corrector corrector, Homotopy homotopy, double s, double z) {
    return corrector.solve(homotopy, vector(z), s, new double[1]);
  }

  /** At s = 0.24, y' = y² has the roots 5/3 and 5/2, where M = ±0.2. */
  @ParameterizedTest
  @EnumSource(Corrector.class)
  void itFindsTheRootNearItsGuessWithTheMatrixThere(Corrector corrector) {
    Homotopy homotopy = scalar(y -> y * y, 1);
    Linearisation lower = requireNonNull(solve(corrector, homotopy, 0.24, 1.5));
    assertThat(lower.z()[0]).isCloseTo(5.0 / 3, within(1e-9));
    assertThat(lower.matrix().get(0, 0)).isCloseTo(0.2, within(1e-3));
    assertThat(requireNonNull(solve(corrector, homotopy, 0.24, 2.7)).z()[0])
        .isCloseTo(2.5, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(Corrector.class)
  void itFindsNothingPastAFoldOrOutsideTheModelsRange(Corrector corrector) {
    assertThat(solve(corrector, scalar(y -> y * y, 1), 0.3, 1)).isNull();
    assertThat(solve(corrector, scalar(Math::sqrt, 1), 1, -1)).isNull();
  }

  @Test
  void aStridesCorrectorGivesUpAtItsFirstSetback() {
    AtomicInteger calls = new AtomicInteger();
    Homotopy homotopy = Homotopies.countedSquare(calls);
    assertThat(solve(Corrector.STRICT, homotopy, 0.3, 1)).isNull();
    assertThat(calls).hasValueLessThan(10);
  }

  @Test
  void eachComponentConvergesInItsOwnUnits() {
    Homotopy homotopy =
        Homotopies.euler(
            (t, y, dydt) -> {
              dydt[0] = -y[0];
              dydt[1] = -2e20 * y[1] * y[1];
            },
            1e10,
            1e-20);
    double[] z =
        requireNonNull(Corrector.SEARCHING.solve(homotopy, vector(1e10, 1e-20), 1, new double[2]))
            .z();
    assertThat(z[0]).isCloseTo(5e9, withinPercentage(1e-7));
    assertThat(z[1]).isCloseTo(5e-21, withinPercentage(1e-7));
  }

  /** Beside the limiter's narrow linear range, Newton's method leaps from one side to the other. */
  @Test
  void onlyALineSearchFindsANarrowValley() {
    Homotopy homotopy = scalar(y -> max(-1, min(1, 1e4 * (1.3 - y))), 1);
    assertThat(solve(Corrector.STRICT, homotopy, 1, 1)).isNull();
    assertThat(requireNonNull(solve(Corrector.DAMPED, homotopy, 1, 1)).z()[0])
        .isCloseTo(13001.0 / 10001, within(1e-9));
  }

  /** G jumps over zero by 2e-8 at z = 2, which is far above the resolution. */
  @Test
  void anIterationThatStallsInNoiseReturnsThatNoise() {
    Homotopy homotopy = scalar(y -> y < 2 ? 1 + 1e-8 : 1 - 1e-8, 1);
    Linearisation anchor = linearised(homotopy, 1, 1);
    Linearisation root =
        requireNonNull(
            Corrector.STRICT.solve(homotopy, anchor, homotopy.evaluate(vector(2.0001), 1)));
    assertThat(root.z()[0]).isCloseTo(2, within(1e-7));
    assertThat(root.noise()[0]).isBetween(1e-8, 1e-7);
  }
}
