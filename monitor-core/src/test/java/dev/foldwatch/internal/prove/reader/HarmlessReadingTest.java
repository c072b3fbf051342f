package dev.foldwatch.internal.prove.reader;

import static java.lang.Math.min;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.RungeKutta;
import dev.foldwatch.StepChecker;
import dev.foldwatch.StepResult;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Finding a lambda's body runs the lambda, and must not run what the model would not. */
class HarmlessReadingTest {
  private static StepResult prove(OdeFunction f) {
    return StepChecker.builder(RungeKutta.named("backward-euler"), f)
        .prove(true)
        .build()
        .check(0, new double[] {1}, 1, new double[] {0.5});
  }

  private static final class Alarmed implements OdeFunction {
    int alarms;
    final Runnable onHeat = () -> alarms++;
    final Runnable onCold = () -> alarms--;
    static final DoubleUnaryOperator SERIES =
        u -> {
          double term = 1;
          while (term > 1e-9) {
            term = min(1, term * u);
          }
          return term;
        };
    static final DoubleUnaryOperator RIVAL = u -> u;

    @Override
    public void evaluate(double t, double[] y, double[] dydt) {
      if (y[0] > 1e6) {
        onHeat.run();
      }
      dydt[0] = y[0] < -5 ? SERIES.applyAsDouble(4 * y[0]) : -y[0];
    }
  }

  @Test
  void aLambdaBehindAGuardIsNotRun() {
    Alarmed model = new Alarmed();
    assertThat(prove(model).isProved()).isTrue();
    assertThat(model.alarms).isZero();
  }

  private static final class Settings {
    static double rate = 1;
  }

  private static final class Late {
    static final double RATE = Settings.rate;
  }

  private static final class Rivals {
    static final OdeFunction FIRST = (t, y, dydt) -> dydt[0] = -y[0];
    static final OdeFunction SECOND = (t, y, dydt) -> dydt[0] = -y[0] * Late.RATE;
  }

  @Test
  void readingARivalInitialisesNoClass() {
    assertThat(prove(Rivals.FIRST).isProved()).isTrue();
    Settings.rate = 3;
    assertThat(prove(Rivals.SECOND).principal().orElseThrow())
        .containsExactly(new double[] {0.25}, within(1e-12));
  }

  private static final class Busy {
    boolean isBusy;
    final OdeFunction plain =
        (t, y, dydt) -> {
          isBusy = true;
          dydt[0] = -y[0];
          isBusy = false;
        };
    final OdeFunction spiked =
        (t, y, dydt) -> {
          isBusy = true;
          dydt[0] = y[0] > 77 ? 1 : -y[0];
          isBusy = false;
        };
  }

  @Test
  void aLambdaIsNotMadeToThrowAfterItHasWritten() {
    Busy model = new Busy();
    assertThat(prove(model.plain).message()).contains("cannot be told from others");
    assertThat(model.isBusy).isFalse();
  }
}
