package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Models whose branch meets something that neither end of the step shows. The values are
 * model-labelled, by slow continuation.
 */
class HiddenFeaturesTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 4.5, 40})
  void aBranchThatSwingsOutAndBackMeetsWhatLiesOutThere(double h) {
    StepChecker friction =
        Models.checker(
            "backward-euler",
            (t, y, dydt) -> {
              double slip = y[1] - 0.5;
              dydt[0] = y[1];
              dydt[1] = -y[0] - tanh(slip / 1e-3) * (1 + 0.5 * exp(-slip * slip / 0.01));
            });
    assertThat(friction.criticalStep(0, at(0, 0), h).orElseThrow())
        .isCloseTo(0.391998, within(1e-6));
  }

  @Test
  void aBranchThatFirstGoesTheOtherWayCrossesAKink() {
    StepChecker chua =
        Models.checker(
            "implicit-midpoint",
            (t, y, dydt) -> {
              dydt[0] = 15.6 * (y[1] - 0.286 * y[0] + 0.2145 * (abs(y[0] + 1) - abs(y[0] - 1)));
              dydt[1] = y[0] - y[1] + y[2];
              dydt[2] = -28 * y[1];
            });
    StepResult result =
        chua.check(
            0,
            at(1.0278749885, -0.3379650997, -1.7733267626),
            2,
            at(1.6523918158, 0.2865545357, -0.3338309703));
    assertThat(result.cause()).contains(Cause.OTHER_ROOT);
    assertThat(result.principal().orElseThrow()[0]).isCloseTo(-3.764801, within(1e-6));
  }

  /** A stirred reactor's fuel and temperature, with extra cooling above 430 K. */
  private static StepChecker reactor(String method, double cooling) {
    return Models.checker(
        method,
        (t, y, dydt) -> {
          double rate = 7.2e10 * exp(-8750 / y[1]) * y[0];
          dydt[0] = 1 - y[0] - rate;
          dydt[1] = 350 - y[1] + 209 * rate + 2.09 * (300 - y[1]) - cooling * max(y[1] - 430, 0);
        });
  }

  @Test
  void aSmallIgnitionBetweenLikeEndsShowsMidway() {
    assertThat(reactor("radau-iia-5", 2).criticalStep(0, at(0.43, 390), 1.16).orElseThrow())
        .isCloseTo(0.0256189, within(1e-7));
  }

  /** The reactor ignites within 1/64 of these steps, and its hot roots are regular. */
  @ParameterizedTest
  @CsvSource({
    "trapezoidal, 0, 0.59, 380, 0.81, 0.01529069",
    "trapezoidal, 0, 0.46, 380, 1.47, 0.02248562",
    "radau-iia-3, 0, 0.31, 390, 2.68, 0.04009159",
    "radau-iia-3, 0, 0.71, 380, 0.24, 0.01931812",
    "sdirk-2, 0, 0.53, 380, 0.76, 0.02254934",
    "trapezoidal, 2, 0.58, 390, 2.66, 0.00881496",
    "radau-iia-3, 2, 0.38, 390, 1.32, 0.03556031",
    "gauss-legendre-4, 2, 0.48, 370, 2.86, 0.07021183"
  })
  void anIgnitionIsNoKink(
      String method, double cooling, double fuel, double kelvin, double h, double fold) {
    for (double limit : at(1.01 * fold, h)) {
      assertThat(reactor(method, cooling).criticalStep(0, at(fuel, kelvin), limit).orElseThrow())
          .isCloseTo(fold, within(1e-7));
    }
  }

  @Test
  void oneStageNearAPoleDoesNotHideAnotherThatCrossesIt() {
    StepChecker toggle =
        Models.checker(
            "gauss-legendre-4", Models.scalar(y -> 1.5 * (1 - y) / (1.0001 - y) - y / (1e-4 + y)));
    assertThat(
            toggle.check(0, at(0.45414565899735), 5, at(2.93979133)).principal().orElseThrow()[0])
        .isCloseTo(0.4559685, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1, 200", "2, 12"})
  void aFrontMayMoveIntoExactZeros(int power, int cells) {
    OdeFunction f =
        (t, u, dudt) ->
            Arrays.setAll(
                dudt,
                i ->
                    pow(u[max(i - 1, 0)], power)
                        - 2 * pow(u[i], power)
                        + pow(u[min(i + 1, cells - 1)], power));
    double[] x = new double[cells];
    x[0] = 1;
    double[] y = x.clone();
    double[] rates = new double[cells];
    for (int iteration = 0; iteration < 400; iteration++) {
      f.evaluate(0, y, rates);
      Arrays.setAll(y, i -> x[i] + 0.01 * rates[i]);
    }
    assertThat(Models.checker("backward-euler", f).check(0, x, 0.01, y).verdict())
        .isEqualTo(Verdict.CONSISTENT);
  }

  @Test
  void roundingFarUpAnExponentialIsNoOtherRoot() {
    StepChecker clipper =
        Models.checker(
            "gauss-legendre-4",
            (t, y, dydt) ->
                dydt[0] = (5 * sin(6283 * t) - y[0]) / 2.2e-5 - 0.504 * Math.sinh(y[0] / 0.0453));
    assertThat(clipper.check(0, at(0), 0.002, at(-1.9847143821738562)).verdict())
        .isEqualTo(Verdict.CONSISTENT);
  }

  @Test
  void aTinyComponentCountsInAConstraint() {
    StepChecker robertson =
        StepChecker.builder(
                RungeKutta.named("backward-euler"),
                (t, y, dydt) -> {
                  Models.ode("robertson").evaluate(t, y, dydt);
                  dydt[2] = y[0] + y[1] + y[2] - 1;
                })
            .massMatrix(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 0}})
            .build();
    assertThat(
            robertson.criticalStep(
                0, at(0.9999993600004096, 6.398031033348504e-7, 1.964870120961461e-10), 1e-5))
        .isEmpty();
  }

  @Test
  void aFoldIsFoundWhereTimeHasFewDigitsLeft() {
    StepChecker duffing =
        Models.checker(
            "trapezoidal",
            (t, y, dydt) -> {
              dydt[0] = y[1];
              dydt[1] = y[0] - pow(y[0], 3) - 0.2 * y[1] + 0.3 * sin(t);
            });
    assertThat(
            duffing
                .criticalStep(
                    1.0000000128857806e9,
                    at(-0.9705901211350855, 0.3213590138623293),
                    7.269624262997299)
                .orElseThrow())
        .isCloseTo(5.59202, within(1e-5));
    assertThat(
            duffing
                .check(
                    1.0000000094413022e9,
                    at(-1.0892267057174543, 0.1474627644985479),
                    0.14488348808084742,
                    at(-1.068250010131968, 0.14210364314868898))
                .verdict())
        .isEqualTo(Verdict.CONSISTENT);
  }
}
