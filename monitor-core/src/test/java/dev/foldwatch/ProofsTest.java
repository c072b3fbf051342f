package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static dev.foldwatch.Steps.euler;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.signum;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProofsTest {
  private static StepResult prove(OdeFunction f, double t, double x, double h, double y) {
    return euler(f).prove(true).build().check(t, at(x), h, at(y));
  }

  @Test
  void mostLabelledStepsAreProvedAndNoneWrongly() {
    Map<Boolean, DoubleSummaryStatistics> shares = new HashMap<>();
    for (int k = 0; k < LabelledStep.ALL.size(); k += 7) {
      LabelledStep step = LabelledStep.ALL.get(k);
      StepChecker.Builder builder =
          step.isResidual()
              ? StepChecker.builder(Models.residual(step.model()))
              : StepChecker.builder(RungeKutta.named(step.method()), Models.ode(step.model()));
      StepResult result = builder.prove(true).build().check(step.t(), step.x(), step.h(), step.y());
      assertThat(step.fault(result, 1)).isEmpty();
      shares
          .computeIfAbsent(
              step.verdict().equals("consistent"), key -> new DoubleSummaryStatistics())
          .accept(result.isProved() ? 1 : 0);
    }
    assertThat(shares.get(true).getAverage()).isGreaterThan(0.95);
    assertThat(shares.get(false).getAverage()).isGreaterThan(0.85);
  }

  /** The branch h = (1 − y)/rate(y) peaks in the needle, so the principal root is on its flank. */
  @Test
  void aNeedleOfAnyWidthIsFound() {
    Random random = new Random(4);
    for (int needle = 0; needle < 25; needle++) {
      double place = random.nextDouble(0.55, 0.85);
      double width = pow(10, random.nextDouble(-8, -2));
      StepResult result =
          prove(
              (t, y, dydt) -> dydt[0] = -y[0] / (1 + 1e4 * exp(-pow((y[0] - place) / width, 2))),
              0,
              1,
              1,
              0.5);
      assertThat(result.cause()).as(result::message).contains(Cause.OTHER_ROOT);
      assertThat(result.isProved()).as(result::message).isTrue();
      assertThat(result.principal().orElseThrow()[0]).isBetween(place, place + 4 * width);
    }
  }

  @ParameterizedTest
  @CsvSource({"300, 1e-3", "1e6, 1"})
  void aNeedleIsFoundOnALargeOffset(double offset, double scale) {
    OdeFunction f =
        (t, y, dydt) -> {
          double v = (y[0] - offset) / scale;
          dydt[0] = -scale * v / (1 + 1e4 * exp(-pow((v - 0.7) / 1e-4, 2)));
        };
    StepResult wrong = prove(f, 0, offset + scale, 1, offset + scale / 2);
    assertThat(wrong.cause()).contains(Cause.OTHER_ROOT);
    Steps.assertConsistent(prove(f, 0, offset + scale, 1, wrong.principal().orElseThrow()[0]));
  }

  @Test
  void aStepThatEndsOnAJumpInTimeHasTheRootOfItsOwnSide() {
    for (OdeFunction f :
        List.<OdeFunction>of(
            (t, y, dydt) -> dydt[0] = t < 0.7 ? -y[0] : 1,
            (t, y, dydt) -> dydt[0] = t <= 0.7 ? -y[0] : 1)) {
      double[] root = euler(f).build().check(0.2, at(1), 0.5, at(1)).principal().orElseThrow();
      StepResult result = prove(f, 0.2, 1, 0.5, root[0]);
      Steps.assertConsistent(result);
      assertThat(result.principal().orElseThrow()).containsExactly(root, within(1e-9));
    }
  }

  static Stream<OdeFunction> everydayTerms() {
    double[] times = {0, 0.2, 0.3, 0.7, 2};
    return Stream.of(
        Models.scalar(y -> -y - (y > 0.8 ? 1.0 : 0.0) * 3 * (y - 0.8)),
        Models.scalar(y -> -y - signum(y - 0.8) * (y - 0.8) * (y - 0.8)),
        Models.scalar(y -> -y - sqrt(max(0, y - 2))),
        (t, y, dydt) -> {
          int k = 0;
          while (k < 3 && times[k + 1] < t) {
            k++;
          }
          dydt[0] =
              -y[0] + times[k] + times[k + 1] * (t - times[k]) / (times[k + 1] - times[k]) / 100;
        },
        (t, y, dydt) -> {
          for (int k = 1; k <= 40; k++) {
            if (y[0] < -k || y[0] > 5 * k) {
              throw new IllegalStateException("Out of range: " + y[0]);
            }
          }
          dydt[0] = -y[0];
        });
  }

  @ParameterizedTest
  @MethodSource("everydayTerms")
  void switchesTablesAndGuardsAreProved(OdeFunction f) {
    StepResult result = prove(f, 0, 1, 1, 1);
    assertThat(result.isProved()).as(result::message).isTrue();
    assertThat(result.principal().orElseThrow())
        .containsExactly(
            euler(f).build().check(0, at(1), 1, at(1)).principal().orElseThrow(), within(1e-8));
  }

  /** The step is a quadratic, which folds where its discriminant (1 + h)² − 4 h a(t + h) x is 0. */
  @ParameterizedTest
  @CsvSource({"1, 0.5", "0.8, 0.8", "1, 0.2"})
  void aShortPulseFoldsTheBranch(double start, double h) {
    DoubleUnaryOperator a = t -> 40 * exp(-pow((t - 1.13) / 0.01, 2));
    StepResult result =
        prove(
            (t, y, dydt) -> dydt[0] = -y[0] + a.applyAsDouble(t) * y[0] * y[0],
            start,
            0.5,
            h,
            0.5 / (1 + h));
    Steps.assertCritical(
        result,
        Cause.FOLD,
        Steps.firstRoot(s -> pow(1 + s, 2) - 2 * s * a.applyAsDouble(start + s), 0, h));
    assertThat(result.isProved()).isTrue();
  }

  /** The root of y = 1 + h y² is 2/(1 + √(1 − 4h)). */
  @ParameterizedTest
  @ValueSource(doubles = {-1e6, -0.3, 1e-12, 0.1, 0.2499999})
  void theEnclosureHoldsTheExactRoot(double h) {
    MathContext digits = MathContext.DECIMAL128;
    BigDecimal exact =
        new BigDecimal(2)
            .divide(
                BigDecimal.ONE.subtract(new BigDecimal(4 * h)).sqrt(digits).add(BigDecimal.ONE),
                digits);
    StepResult result = prove(Models.ode("quadratic"), 0, 1, h, exact.doubleValue());
    double radius = result.principalRadius().orElseThrow()[0];
    Steps.assertConsistent(result);
    assertThat(exact.subtract(new BigDecimal(result.principal().orElseThrow()[0])).abs())
        .isLessThanOrEqualTo(new BigDecimal(radius));
    assertThat(radius).isLessThan(1e-9 * exact.doubleValue());
  }

  @ParameterizedTest
  @MethodSource("dev.foldwatch.MethodsTest#names")
  void theProverAndTheTrackerSolveTheSameEquation(String method) {
    OdeFunction f = (t, y, dydt) -> dydt[0] = exp(t) * y[0] * y[0];
    double[] times = {-0.06, 0.18, 0.36, 0.64, 0.8, 1};
    double[][] states =
        Arrays.stream(times).mapToObj(t -> at(1 / (6 - exp(t)))).toArray(double[][]::new);
    states[5][0] = Double.NaN;
    StepChecker.Builder builder =
        StepChecker.builder(ImplicitMethod.named(method), f).tolerances(1e-13, 0);
    double[] sampled = builder.build().check(times, states).principal().orElseThrow();
    states[5] = sampled;
    StepResult result = builder.prove(true).build().check(times, states);
    assertThat(result.isProved()).as(result::message).isTrue();
    assertThat(result.principal().orElseThrow()).containsExactly(sampled, within(1e-12));
  }

  /** With the constraint z = y², this is y' = y². */
  @ParameterizedTest
  @ValueSource(strings = {"backward-euler", "radau-iia-3", "bdf-2"})
  void aDaeIsProvedUpToItsFoldAndAtIt(String method) {
    StepChecker checker =
        StepChecker.builder(
                ImplicitMethod.named(method),
                (t, y, dydt) -> {
                  dydt[0] = y[1];
                  dydt[1] = y[1] - y[0] * y[0];
                })
            .massMatrix(new double[][] {{1, 0}, {0, 0}})
            .prove(true)
            .build();
    StepChecker plain = Models.checker(method, Models.ode("quadratic"));
    double fold = plain.criticalStep(0, at(1), 5).orElseThrow();
    double y = plain.check(0, at(1), fold / 2, at(1)).principal().orElseThrow()[0];
    StepResult before = checker.check(0, at(1, 1), fold / 2, at(y, y * y));
    StepResult beyond = checker.check(0, at(1, 1), fold * 2, at(y, y * y));
    Steps.assertConsistent(before);
    Steps.assertCritical(beyond, Cause.FOLD, fold);
    assertThat(List.of(before, beyond)).allMatch(StepResult::isProved);
  }

  @Test
  void aResidualMayDivideByTheStep() {
    StepResult result =
        StepChecker.builder((t, x, h, y, residual) -> residual[0] = (y[0] - x[0]) / h - y[0] * y[0])
            .prove(true)
            .build()
            .check(0, at(1), 0.16, at(5));
    assertThat(result.isProved()).as(result::message).isTrue();
    assertThat(result.principal().orElseThrow()).containsExactly(at(1.25), within(1e-12));
  }

  @Test
  void aKinkAndAJumpInTimeAreCrossed() {
    assertThat(
            List.of(
                prove(
                    (t, y, dydt) -> dydt[0] = y[0] > 0.8 ? -1 - 2 * (y[0] - 0.8) : -1,
                    0,
                    1,
                    0.5,
                    0.5),
                prove((t, y, dydt) -> dydt[0] = t < 0.2 ? -y[0] : -2 * y[0], 0, 1, 0.5, 0.5)))
        .allSatisfy(Steps::assertConsistent)
        .allMatch(StepResult::isProved);
  }

  /** Each has y = 1/2 as a root, and something on the way there that no sample meets. */
  static Stream<OdeFunction> hiddenBreaks() {
    return Stream.of(
        new OdeFunction() {
          @Override
          public void evaluate(double t, double[] y, double[] dydt) {
            dydt[0] = y[0] == 0.7123 ? 5 : -y[0];
          }
        },
        (t, y, dydt) -> {
          double r = sqrt(abs(y[0] - 0.7123) - 1e-11);
          dydt[0] = r >= 0 || r < 0 ? -y[0] : 5;
        },
        (t, y, dydt) -> {
          if ((float) abs(y[0] - 0.7123) < 1e-11f) {
            throw new IllegalStateException();
          }
          dydt[0] = -y[0];
        },
        (t, y, dydt) -> dydt[0] = -y[0] + 1e-12 / (y[0] - 0.7123),
        (t, y, dydt) -> dydt[0] = -y[0] + 1e-12 * signum(y[0] - 0.7123),
        (t, y, dydt) -> dydt[0] = -y[0] + 1e-12 * sqrt(abs(y[0] - 0.7123) - 1e-11),
        (t, y, dydt) -> dydt[0] = -y[0] + 1e-12 * sqrt(abs(t - 0.4123) - 1e-11));
  }

  @ParameterizedTest
  @MethodSource("hiddenBreaks")
  void aJumpAPoleOrAGapIsNeverProvedAway(OdeFunction f) {
    StepResult result = prove(f, 0, 1, 1, 0.5);
    assertThat(result.isProved() && result.verdict() == Verdict.CONSISTENT).isFalse();
    assertThat(result.message()).doesNotContain("cannot be told", "prover failed");
  }

  @Test
  void anUnprovedStepKeepsItsVerdictAndSaysWhy() {
    StepResult result = prove((t, y, dydt) -> dydt[0] = -3 * Math.nextUp(y[0]), 0, 1, 1, 0.25);
    Steps.assertConsistent(result);
    assertThat(result.isProved()).isFalse();
    assertThat(result.principalRadius()).isEmpty();
    assertThat(result.message())
        .containsPattern("not proved: .*Math.nextUp.*ProofsTest.* at line \\d+");
  }

  @Test
  void aPoleOnTheBranchIsNamedWithItsPlace() {
    assertThat(
            prove((t, y, dydt) -> dydt[0] = -y[0] + 1e-18 / (y[0] - 0.7), 0, 1, 1, 0.5).message())
        .containsPattern("may divide by zero, in .*ProofsTest.* at line \\d+");
  }

  @Test
  void aLargeSystemIsRefusedAndProofsAreOffByDefault() {
    double[] rest = new double[301];
    StepChecker.Builder builder = euler((t, y, dydt) -> Arrays.setAll(dydt, i -> -y[i]));
    assertThat(builder.build().check(0, at(1), 1, at(0.5)).isProved()).isFalse();
    assertThat(builder.prove(true).build().check(0, rest, 1, rest).message())
        .contains("more than 300 unknowns");
  }
}
