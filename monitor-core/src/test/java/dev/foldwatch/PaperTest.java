package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that follow from the theory, or that were published with it. */
class PaperTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.3, 1, 7e11})
  void quadraticGrowthFoldsAtAQuarterOverX(double x) {
    StepChecker checker = Models.checker("backward-euler", Models.ode("quadratic"));
    assertThat(checker.criticalStep(0, at(x), 1 / x).orElseThrow())
        .isCloseTo(0.25 / x, withinPercentage(1e-5));
    assertThat(checker.criticalStep(0, at(x), 0.249 / x)).isEmpty();
    assertThat(checker.criticalStep(0, at(-x), -1 / x).orElseThrow())
        .isCloseTo(-0.25 / x, withinPercentage(1e-5));

    double h = 0.16 / x;
    assertThat(checker.check(0, at(x), h, at(1.25 * x)).verdict()).isEqualTo(Verdict.CONSISTENT);
    StepResult larger = checker.check(0, at(x), h, at(5 * x));
    assertThat(larger.cause()).contains(Cause.OTHER_ROOT);
    assertThat(larger.principal().orElseThrow()[0]).isCloseTo(1.25 * x, withinPercentage(1e-8));
  }

  @Test
  void theCubicSpringFoldsWhereItsDiscriminantVanishes() {
    StepChecker checker =
        StepChecker.builder(
                (t, x, h, y, residual) -> {
                  residual[0] = y[0] - x[0] - h / 2 * (x[1] + y[1]);
                  residual[1] = y[1] - x[1] + h / 2 * (x[0] * x[0] + y[0] * y[0]);
                })
            .build();
    assertThat(checker.criticalStep(0, at(1, 0), 3).orElseThrow())
        .isCloseTo(sqrt(2 + 2 * sqrt(2)), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "variational-taylor, 0.1602536, 1", "backward-euler, 0.0823917, 2", "trapezoidal, 0.1281978, 2",
        "tr-bdf2, 0.2188474, 2",
    "radau-iia-3, 0.2304371, 2", "radau-iia-5, 0.2192572, 1", "gauss-legendre-4, 0.3213363, 1",
        "gauss-legendre-6, 0.2678082, 1"
  })
  void theDoublePendulumFoldsBeforeItsLoop(String method, double fold, int folds) {
    StepChecker checker =
        method.equals("variational-taylor")
            ? StepChecker.builder(Models.residual("double-pendulum-vt")).build()
            : Models.checker(method, Models.ode("double-pendulum"));
    assertThat(checker.criticalStep(0.9, Models.BEFORE_LOOP, 0.35).orElseThrow())
        .isCloseTo(fold, within(1e-7));

    Branch branch = checker.trace(0.9, Models.BEFORE_LOOP, 0.35);
    assertThat(branch.y(0)).isEqualTo(Models.BEFORE_LOOP);
    assertThat(branch.folds()).hasSize(folds).startsWith(branch.principalSize() - 1);
    assertThat(branch.h(branch.folds().get(0))).isCloseTo(fold, within(1e-7));
    assertThat(branch.h(branch.size() - 1) == 0.35).isEqualTo(folds == 2);
  }
}
