package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Homotopies.linearised;
import static dev.foldwatch.internal.homotopy.Homotopies.scalar;
import static dev.foldwatch.internal.homotopy.Homotopies.vector;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.internal.homotopy.Homotopies;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PredictorTest {
  private static double predict(Homotopy homotopy, double s, double velocity) {
    Linearisation start = linearised(homotopy, 0, homotopy.equation().start());
    return Predictor.predict(
            homotopy, requireNonNull(Predictor.freeze(homotopy, start, s)), s, vector(velocity))
        .z()[0];
  }

  /** With y' = y², C = 1 − 2 s z₀. */
  @Test
  void freezingKeepsZAndTakesOneCallOfTheModel() {
    AtomicInteger calls = new AtomicInteger();
    Homotopy homotopy = Homotopies.countedSquare(calls);
    Linearisation start = linearised(homotopy, 0, 1);
    calls.set(0);
    Linearisation frozen = requireNonNull(Predictor.freeze(homotopy, start, 0.2));
    assertThat(calls).hasValue(1);
    assertThat(frozen.z()).containsExactly(1);
    assertThat(frozen.s()).isEqualTo(0.2);
    assertThat(frozen.matrix().get(0, 0)).isCloseTo(0.6, within(1e-7));
  }

  @Test
  void thereIsNothingToFreezeWhereTheModelHasNoValue() {
    Homotopy homotopy = Homotopies.euler((t, y, dydt) -> dydt[0] = sqrt(0.5 - t), 1);
    assertThat(Predictor.freeze(homotopy, linearised(homotopy, 0, 1), 0.6)).isNull();
  }

  @Test
  void eulersPredictorIsExactForAStiffLinearModel() {
    assertThat(predict(scalar(y -> -999 * y, 1), 1, -999)).isCloseTo(1e-3, within(1e-9));
  }

  /**
   * The root follows y = 1 + t closely. Beside that valley f is flat, and Euler leaps across it.
   */
  private static Homotopy valley() {
    return Homotopies.euler((t, y, dydt) -> dydt[0] = 1 + 10 * tanh(1e3 * (1 + t - y[0])), 1);
  }

  @Test
  void theSecantFollowsAValleyThatMoves() {
    Homotopy homotopy = valley();
    assertThat(predict(homotopy, 0.5, 1)).isEqualTo(1.5);
  }

  @Test
  void aWorseSecantIsNotTaken() {
    assertThat(predict(valley(), 0.5, -50)).isCloseTo(1 + 5.5 / 5001, within(1e-8));
  }
}
