package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static dev.foldwatch.Models.scalar;
import static dev.foldwatch.Steps.assertConsistent;
import static dev.foldwatch.Steps.assertCritical;
import static dev.foldwatch.Steps.euler;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Singularities that are hard to name, and regular branches that look like them. */
class SingularitiesTest {
  @ParameterizedTest
  @ValueSource(doubles = {1 - 1e-12, 1})
  void aStepAtTheCriticalStepIsUndecided(double h) {
    StepResult result = euler(scalar(y -> y)).build().check(0, at(1), h, at(1e12));
    assertThat(result.cause()).contains(Cause.AMBIGUOUS);
    assertThat(result.message()).contains("cannot be told from the critical step");
  }

  /** Noise hides that the root speeds up, but the eigenvalue does not cross at that speed. */
  @Test
  void aFoldThatNoiseBlursIsNoBranchPoint() {
    StepResult result =
        Models.checker("sdirk-2", scalar(y -> (float) (y * y))).check(0, at(1.6), 0.81, at(1.6));
    assertThat(result.cause().orElseThrow()).isIn(Cause.FOLD, Cause.AMBIGUOUS);
  }

  @Test
  void aRateThatGrowsWithoutBoundInTimeIsABlowUpThoughNoEigenvalueShrinks() {
    assertCritical(
        euler((t, y, dydt) -> dydt[0] = pow(0.3 - t, -1.5)).build().check(0, at(1), 1, at(1)),
        Cause.BLOW_UP,
        0.3);
  }

  @Test
  void aBlowUpIsNamedThoughAHillFunctionOverflowsOnTheWay() {
    assertCritical(
        Models.checker("trapezoidal", scalar(y -> y + pow(y, 9) / (1 + pow(y, 9))))
            .check(0, at(2), 7, at(2)),
        Cause.BLOW_UP,
        2);
  }

  @Test
  void growthThatIsCappedFarOutIsNoBlowUp() {
    assertConsistent(euler(scalar(y -> min(y, 1e9))).build().check(0, at(1), 2, at(1 + 2e9)));
  }

  /** The first component turns sharply at h = 1, and the second branches at h = 1 + 1e-6. */
  @Test
  void aSharpTurnDoesNotHideABranchPointWithinIt() {
    OdeFunction f =
        (t, y, dydt) -> {
          dydt[0] = y[0] - pow(y[0], 3);
          dydt[1] = (1 - 1e-6) * y[1];
        };
    assertThat(euler(f).build().check(0, at(1e-16, 0), 2, at(sqrt(0.5), 0)).verdict())
        .isIn(Verdict.INVALID_STEP, Verdict.UNDECIDED);
  }

  /** At t = 0.3, M jumps from 1 to −1/2. */
  @Test
  void theBranchDoesNotResumeWhereAJumpInTimeFlipsAnEigenvalue() {
    OdeFunction f = (t, y, dydt) -> dydt[0] = t > 0.3 ? 5 * y[0] : 0;
    assertThat(euler(f).build().check(0, at(1), 1, at(-0.25)).cause()).contains(Cause.BRANCH_LOST);
  }

  /**
   * z₀ = 1 + s + 0.9 s (1 − s) bends away from its chord, and only there is M₁₁ = 1 − 18 s² (1 −
   * s).
   */
  @Test
  void aCrossingThatTheChordPassesByIsFound() {
    OdeFunction f =
        (t, y, dydt) -> {
          dydt[0] = 1 + 0.9 * (1 - t);
          dydt[1] = 20 * (y[0] - 1 - t) * y[1];
        };
    assertCritical(
        euler(f).build().check(0, at(1, 0), 1, at(2, 0)),
        Cause.BRANCH_POINT,
        Steps.firstRoot(s -> 1 - 18 * s * s * (1 - s), 0, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "backward-euler, 1.4, 0.83",
    "trapezoidal, 2.3, 0.23",
    "sdirk-2, 2.4, 2.8",
    "sdirk-2, 1.7, 0.91",
    "radau-iia-3, 0.89, 1.5",
    "radau-iia-5, 1.3, 0.74"
  })
  void aFoldInSinglePrecisionIsNamedToThreeDigits(String method, double x, double h) {
    double fold =
        Models.checker(method, scalar(y -> y * y)).criticalStep(0, at(x), h).orElseThrow();
    StepResult result =
        Models.checker(method, scalar(y -> (float) (y * y))).check(0, at(x), h, at(x));
    assertThat(result.cause()).as(result::message).contains(Cause.FOLD);
    assertThat(result.criticalStep().orElseThrow()).isCloseTo(fold, withinPercentage(0.1));
  }
}
