package dev.foldwatch.internal.homotopy;

import static dev.foldwatch.internal.homotopy.Homotopies.linearised;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.internal.linear.Vectors;
import org.junit.jupiter.api.Test;

class ScalesTest {
  /** M = ((1, 0), (2, 1)) and the terms are (2, 4), so errors of one sign cancel in M⁻¹e. */
  @Test
  void noiseReachesAnUnknownThoughErrorsOfOneSignCancel() {
    OdeFunction f =
        (t, y, dydt) -> {
          dydt[0] = 0;
          dydt[1] = 2 - 2 * y[0];
        };
    assertThat(linearised(Homotopies.euler(f, 1, 1), 1, 1, 1).noise()[1] / Vectors.EPSILON)
        .isBetween(0.1, 8.0);
  }

  @Test
  void aRootIsSwampedByNoiseInItsSixthDigit() {
    Homotopy homotopy = Homotopies.scalar(y -> 1, 1);
    Linearisation sound = linearised(homotopy, 1, 2);
    assertThat(homotopy.scales().isSwamped(sound.withNoise(new double[] {1e-9}), sound)).isFalse();
    assertThat(homotopy.scales().isSwamped(sound.withNoise(new double[] {1e-3}), sound)).isTrue();
  }
}
