package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Calls of the model on regular steps that are easy to make several times as costly. */
class CostsTest {
  private int calls;

  private OdeFunction counted(OdeFunction f) {
    return (t, y, dydt) -> {
      calls++;
      f.evaluate(t, y, dydt);
    };
  }

  private StepChecker.Builder counted(StepResidual residual) {
    return StepChecker.builder(
        (t, x, h, y, value) -> {
          calls++;
          residual.evaluate(t, x, h, y, value);
        });
  }

  private void assertRegularWithin(
      int most, StepChecker.Builder builder, double t, double[] x, double h) {
    assertThat(builder.build().criticalStep(t, x, h)).isEmpty();
    assertThat(calls).isLessThanOrEqualTo(most);
  }

  private StepChecker.Builder robertsonDae(String method) {
    OdeFunction f =
        (t, y, dydt) -> {
          Models.ode("robertson").evaluate(t, y, dydt);
          dydt[2] = y[0] + y[1] + y[2] - 1;
        };
    return StepChecker.builder(RungeKutta.named(method), counted(f))
        .massMatrix(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 0}});
  }

  @Test
  void aConstraintMayHoldTinyComponents() {
    assertRegularWithin(
        700, robertsonDae("radau-iia-5"), 0, at(1 - 1e-11 - 1e-9, 1e-11, 1e-9), 0.01);
  }

  @Test
  void orOneThatIsBelowItsRounding() {
    assertRegularWithin(
        1000, robertsonDae("backward-euler"), 0, at(1 - 1e-9 - 1e-17, 1e-9, 1e-17), 100);
  }

  @Test
  void aResidualWhoseRootIsXStartsThereAtOnce() {
    assertRegularWithin(18, counted(Models.residual("mass-matrix")), 0, at(1, 1), 1e-4);
  }

  @Test
  void aLateStartWaitsUntilItsRootIsQuiet() {
    assertRegularWithin(
        450, counted(Steps.newmark(q -> -sin(q - 1))), 0, at(1.22, -1.6, -sin(0.22)), 0.01);
  }

  @Test
  void theRoundingOfALateTimeCountsAsNoise() {
    assertRegularWithin(
        40,
        Steps.euler(counted((OdeFunction) (t, y, dydt) -> dydt[0] = sin(t) - y[0])),
        1e9,
        at(1),
        0.1);
  }
}
