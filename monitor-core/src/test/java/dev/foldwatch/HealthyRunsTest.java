package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static dev.foldwatch.Models.scalar;
import static dev.foldwatch.Steps.assertConsistent;
import static dev.foldwatch.Steps.euler;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a step of a healthy, stiff run costs, in calls of the model. */
class HealthyRunsTest {
  private static final int STEPS = 300;

  /** A slow forced component, and a fast one that follows its square. */
  private static final OdeFunction STIFF =
      (t, y, dydt) -> {
        dydt[0] = 2 + sin(t / 20) - y[0] - y[1] / 4;
        dydt[1] = 1e4 * (y[0] * y[0] - y[1]);
      };

  private static final double SLOW = 2 * sqrt(3) - 2;

  private static double cost(ComparedRun run, IntToDoubleFunction size) {
    for (int step = 0; step < STEPS; step++) {
      assertConsistent(run.step(size.applyAsDouble(step)));
    }
    return run.callsPerStep();
  }

  @ParameterizedTest
  @CsvSource({
    "backward-euler, 1",
    "trapezoidal, 1",
    "implicit-midpoint, 1",
    "bdf-2, 1",
    "bdf-5, 1",
    "tr-bdf2, 2",
    "radau-iia-5, 3",
    "sdirk-4, 5"
  })
  void everyMethodTakesAFewCallsForEachStage(String method, int stages) {
    assertThat(cost(ComparedRun.of(method, STIFF, SLOW, SLOW * SLOW), step -> 0.1) / stages)
        .isLessThan(12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"backward-euler", "bdf-3"})
  void soDoesAStepThatKeepsChanging(String method) {
    ComparedRun run = ComparedRun.of(method, STIFF, SLOW, SLOW * SLOW);
    assertThat(cost(run, step -> 0.1 * exp(sin(step / 7.0)))).isLessThan(16);
  }

  @Test
  void andADae() {
    ComparedRun run =
        ComparedRun.ofDae("bdf-2", new double[][] {{1, 0}, {0, 0}}, STIFF, SLOW, SLOW * SLOW);
    assertThat(cost(run, step -> 0.1)).isLessThan(14);
  }

  @Test
  void andAResidual() {
    StepResidual euler =
        (t, x, h, y, residual) -> {
          STIFF.evaluate(t + h, y, residual);
          Arrays.setAll(residual, i -> y[i] - x[i] - h * residual[i]);
        };
    assertThat(cost(ComparedRun.of(euler, SLOW, SLOW * SLOW), step -> 0.1)).isLessThan(16);
  }

  @Test
  void andALineOfManyCells() {
    double[] front = tabulate(200, i -> tanh((i - 90.3) / 15));
    assertThat(cost(ComparedRun.of("backward-euler", Models.allenCahn(200), front), step -> 0.05))
        .isLessThan(20);
  }

  @Test
  void andAModelThatIsRetunedAtEveryStep() {
    double[] supply = {1};
    ComparedRun run = ComparedRun.of("backward-euler", scalar(y -> 100 * (supply[0] - y * y)), 1);
    assertThat(
            cost(
                run,
                step -> {
                  supply[0] = 1 + 1e-3 * sin(step);
                  return 0.1;
                }))
        .isLessThan(12);
  }

  @Test
  void runsThatShareAnEngineKeepTheirOwnMatrices() {
    Engine engine =
        new Engine(Settings.of(RungeKutta.named("backward-euler"), Tolerance.DEFAULT, List.of()));
    int[] calls = {0};
    for (int step = 0; step < STEPS; step++) {
      for (double rate : at(1, 100, 1e4)) {
        OdeFunction f =
            (t, y, dydt) -> {
              calls[0]++;
              dydt[0] = rate * (1 - y[0]);
            };
        assertConsistent(
            engine.checkInRun(rate, Model.of(f, null), new Step(step, at(1), 1, at(1))));
      }
    }
    assertThat(calls[0]).isLessThan(3 * STEPS * 6);
  }
}
