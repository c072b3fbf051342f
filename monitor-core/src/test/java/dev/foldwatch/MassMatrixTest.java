package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MassMatrixTest {
  /** u' = v with 0 = u² − v, which is u' = u². */
  private static StepChecker dae(String method, boolean mixed) {
    OdeFunction f =
        (t, y, dydt) -> {
          dydt[0] = y[1];
          dydt[1] = y[0] * y[0] - y[1] + (mixed ? 3 * y[1] : 0);
        };
    return StepChecker.builder(ImplicitMethod.named(method), f)
        .massMatrix(new double[][] {{1, 0}, {mixed ? 3 : 0, 0}})
        .build();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "backward-euler",
        "trapezoidal",
        "tr-bdf2",
        "radau-iia-5",
        "lobatto-iiic-4",
        "sdirk-3",
        "bdf-2"
      })
  void aDaeHasTheBranchOfItsOde(String method) {
    StepChecker ode = Models.checker(method, Models.ode("quadratic"));
    double critical = ode.criticalStep(0, at(1), 5).orElseThrow();
    double u = ode.check(0, at(1), critical / 2, at(1)).principal().orElseThrow()[0];
    for (boolean mixed : new boolean[] {false, true}) {
      assertThat(dae(method, mixed).criticalStep(0, at(1, 1), 5).orElseThrow())
          .isCloseTo(critical, withinPercentage(1e-4));
      assertThat(dae(method, mixed).check(0, at(1, 1 + 1e-6), critical / 2, at(u, u * u)).verdict())
          .isEqualTo(Verdict.CONSISTENT);
    }
  }

  @Test
  void theOtherRootOfAConstraintIsOffBranch() {
    StepChecker checker =
        StepChecker.builder(
                RungeKutta.named("radau-iia-3"),
                (t, y, dydt) -> {
                  dydt[0] = 1;
                  dydt[1] = y[1] * y[1] - y[0];
                })
            .massMatrix(new double[][] {{1, 0}, {0, 0}})
            .build();
    assertThat(checker.check(0, at(1, 1), 3, at(4, 2)).verdict()).isEqualTo(Verdict.CONSISTENT);
    assertThat(checker.check(0, at(1, 1), 3, at(4, -2)).cause()).contains(Cause.OTHER_ROOT);
  }

  @Test
  void theBranchStartsAtTheRootNearAnInconsistentState() {
    assertThat(dae("backward-euler", true).check(0, at(1, 1.5), 0.16, at(1.25, 1.5625)).verdict())
        .isEqualTo(Verdict.CONSISTENT);
  }

  @Test
  void aRegularMassMatrixRescalesTheStep() {
    StepChecker checker =
        StepChecker.builder(
                RungeKutta.named("implicit-midpoint"),
                (t, y, dydt) -> {
                  dydt[0] = -y[1];
                  dydt[1] = y[0] * y[0];
                })
            .massMatrix(new double[][] {{0, 1}, {4, 0}})
            .build();
    assertThat(checker.criticalStep(0, at(1, 1), 5).orElseThrow()).isCloseTo(2, within(1e-6));
  }

  @Test
  void aDaeNeedsAStifflyAccurateMethod() {
    assertThatThrownBy(() -> dae("gauss-legendre-4", false))
        .hasMessageContaining("stiffly accurate");
  }
}
