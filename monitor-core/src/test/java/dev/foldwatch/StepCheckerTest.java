package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepCheckerTest {
  private static final RungeKutta EULER = RungeKutta.named("backward-euler");

  private final StepChecker.Builder quadratic = StepChecker.builder(EULER, Models.ode("quadratic"));

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void inputThatIsNotFiniteHasADefinedAnswer(double bad) {
    StepChecker checker = quadratic.build();
    assertThat(checker.check(bad, at(1), 0.1, at(1)).cause()).contains(Cause.BAD_START);
    assertThat(checker.check(0, at(bad), 0.1, at(1)).cause()).contains(Cause.BAD_START);
    assertThat(checker.check(0, at(1), bad, at(1)).cause()).contains(Cause.BAD_START);
    assertThat(checker.check(0, at(1), 0.1, at(bad)).cause()).contains(Cause.NOT_A_ROOT);
    assertThat(checker.check(0, at(1), 0.3, at(bad)).cause()).contains(Cause.FOLD);
  }

  @Test
  void aStepOfZeroHasOnlyXAsItsRoot() {
    assertThat(quadratic.build().check(0, at(1), 0, at(1)).verdict()).isEqualTo(Verdict.CONSISTENT);
    assertThat(quadratic.build().check(0, at(1), 0, at(2)).cause()).contains(Cause.NOT_A_ROOT);
  }

  @Test
  void mismatchedLengthsAreRefused() {
    assertThatThrownBy(() -> quadratic.build().check(0, at(1), 0.1, at(1, 2)))
        .hasMessageContaining("x has 1 components and y has 2");
    assertThatThrownBy(() -> quadratic.tolerances(0, 1, 1).build().check(0, at(1), 0.1, at(1)))
        .hasMessageContaining("atol has 2");
    assertThatThrownBy(() -> quadratic.tolerances(0, 0)).hasMessageContaining("not both 0");
  }

  @Test
  void aSpentBudgetIsUndecided() {
    StepChecker checker = quadratic.budget(3).build();
    assertThat(checker.check(0, at(1), 0.3, at(2)).cause()).contains(Cause.BUDGET_SPENT);
    assertThatThrownBy(() -> checker.criticalStep(0, at(1), 0.3))
        .hasMessageContaining("Raise the budget");
  }

  @Test
  void aModelThatThrowsIsUndecided() {
    StepResult result =
        StepChecker.builder(
                EULER,
                (t, y, dydt) -> {
                  throw new AssertionError("out of\nrange");
                })
            .build()
            .check(0, at(1), 0.1, at(1));
    assertThat(result.cause()).contains(Cause.MODEL_THREW);
    assertThat(result.message()).contains("out of range");
  }

  @Test
  void aModelMayScribbleOnItsArguments() {
    double[] x = {1};
    StepResult result =
        StepChecker.builder(
                EULER,
                (t, y, dydt) -> {
                  dydt[0] += y[0] * y[0];
                  y[0] = Double.NaN;
                })
            .build()
            .check(0, x, 0.16, at(1.25));
    assertThat(result.verdict()).isEqualTo(Verdict.CONSISTENT);
    assertThat(x).containsExactly(1);
  }

  @Test
  void aStepIsLoosePastFiveStatedTolerancesAndNoRootPastThirty() {
    StepChecker checker = quadratic.tolerances(1e-6, 1e-6).build();
    double unit = 1e-6 + 1.25e-6;
    assertThat(checker.check(0, at(1), 0.16, at(1.25 + 4.9 * unit)).message())
        .isEqualTo("y is the principal root.");
    StepResult loose = checker.check(0, at(1), 0.16, at(1.25 + 29.9 * unit));
    assertThat(loose.verdict()).isEqualTo(Verdict.CONSISTENT);
    assertThat(loose.message()).contains("loose", "29.9 tolerances");
    assertThat(checker.check(0, at(1), 0.16, at(1.25 + 30.1 * unit)).cause())
        .contains(Cause.NOT_A_ROOT);
  }

  @Test
  void noToleranceMakesAnotherRootConsistent() {
    StepChecker checker = quadratic.tolerances(0, 10).build();
    assertThat(checker.check(0, at(1), 0.16, at(5)).cause()).contains(Cause.OTHER_ROOT);
    // The roots are 1.25 and 5, and dF/dy is singular at 3.125.
    assertThat(checker.check(0, at(1), 0.16, at(3.2)).cause()).contains(Cause.OTHER_ROOT);
    assertThat(checker.check(0, at(1), 0.16, at(3.1)).cause()).contains(Cause.AMBIGUOUS);
    assertThat(checker.check(0, at(1), 0.16, at(1.9)).verdict()).isEqualTo(Verdict.CONSISTENT);
  }

  @Test
  void aFlaggedStepNamesTheComponentsAtFault() {
    StepChecker checker =
        StepChecker.builder(
                EULER,
                (t, y, dydt) -> {
                  dydt[0] = -y[0];
                  dydt[1] = y[1] * y[1];
                })
            .names("calm", "wild")
            .build();
    for (double h : new double[] {0.16, 0.3}) {
      StepResult result = checker.check(0, at(1e6, 1), h, at(1e6 / (1 + h), 5));
      assertThat(result.components()).containsExactly(1);
      assertThat(result.message()).contains("wild").doesNotContain("calm");
    }
    assertThat(
            Models.checker("backward-euler", Models.ode("pitchfork"))
                .check(0, at(0, 0.2), 2, at(0, 0.7))
                .components())
        .containsExactly(0);
  }

  @Test
  void aGivenJacobianSavesCallsAndAWrongOneDoesNoHarm() {
    double[] x = DoubleStream.generate(() -> 1).limit(12).toArray();
    long[] calls = new long[3];
    for (int variant = 0; variant < 3; variant++) {
      int index = variant;
      StepChecker.Builder builder =
          StepChecker.builder(
              EULER,
              (t, y, dydt) -> {
                calls[index]++;
                Arrays.setAll(dydt, i -> y[i] * y[i]);
              });
      if (variant > 0) {
        builder.jacobian(
            (t, y, jacobian) ->
                IntStream.range(0, 12).forEach(i -> jacobian[i][i] = index == 1 ? 2 * y[i] : -1));
      }
      assertThat(builder.build().criticalStep(0, x, 1).orElseThrow()).isCloseTo(0.25, within(1e-7));
    }
    assertThat(calls[1]).isLessThan(calls[0] * 2 / 3);
  }

  @Test
  void aResidualMayDivideByTheStep() {
    StepChecker checker =
        StepChecker.builder((t, x, h, y, residual) -> residual[0] = (y[0] - x[0]) / h - y[0] * y[0])
            .residualJacobian((t, x, h, y, jacobian) -> jacobian[0][0] = 1 / h - 2 * y[0])
            .build();
    assertThat(checker.check(0, at(1), 0.16, at(1.25)).verdict()).isEqualTo(Verdict.CONSISTENT);
    assertThat(checker.criticalStep(0, at(1), 1).orElseThrow()).isCloseTo(0.25, within(1e-7));
  }
}
