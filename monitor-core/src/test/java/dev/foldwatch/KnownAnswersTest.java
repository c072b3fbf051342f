package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that are built around their answers. */
class KnownAnswersTest {
  private static StepChecker euler(DoubleUnaryOperator f) {
    return Models.checker("backward-euler", Models.scalar(f));
  }

  /** Backward Euler's branch is h = (y − x)/f(y), so f = y/p(y) from 0 has the branch h = p(y). */
  @Property(tries = 300, seed = "1")
  void anSCurveIsInvalidFromItsFirstFoldOn(@ForAll Random random) {
    double first = random.nextDouble(0.1, 2);
    double second = first * (1 + pow(10, random.nextDouble(-1.7, 0.3)));
    DoubleUnaryOperator overY = y -> y * y / 3 - (first + second) * y / 2 + first * second;
    double critical = first * overY.applyAsDouble(first);
    double y = second * random.nextDouble(1.6, 5);
    StepResult result =
        euler(u -> 1 / overY.applyAsDouble(u)).check(0, at(0), y * overY.applyAsDouble(y), at(y));
    assertThat(result.cause()).contains(Cause.FOLD);
    assertThat(result.criticalStep().orElseThrow()).isCloseTo(critical, withinPercentage(1e-4));
  }

  @Property(tries = 200, seed = "2")
  void aCurveThatOnlyNearlyFoldsIsConsistent(@ForAll Random random) {
    double centre = random.nextDouble(0.1, 2);
    double leastSlope = centre * centre * pow(10, random.nextDouble(-6, 0));
    DoubleUnaryOperator overY = y -> y * y / 3 - centre * y + centre * centre + leastSlope;
    double y = centre * random.nextDouble(1.2, 5);
    StepResult result =
        euler(u -> 1 / overY.applyAsDouble(u)).check(0, at(0), y * overY.applyAsDouble(y), at(y));
    assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.CONSISTENT);
  }

  @Property(tries = 200, seed = "3")
  void aLinearSystemBlowsUpAtItsLargestEigenvalue(@ForAll Random random) {
    int n = random.nextInt(1, 7);
    double[] rates = random.doubles(n, -3, 4).map(exponent -> -pow(10, exponent)).toArray();
    rates[0] = pow(10, random.nextDouble(-1, 2));
    rates[n - 1] = random.nextBoolean() ? rates[0] : rates[n - 1];
    double[] mirror = random.doubles(n, 0.1, 1).toArray();
    StepChecker checker =
        Models.checker(
            "backward-euler",
            (t, y, dydt) -> {
              double[] modes = reflect(mirror, y);
              Arrays.setAll(modes, i -> modes[i] * rates[i]);
              System.arraycopy(reflect(mirror, modes), 0, dydt, 0, n);
            });
    double[] modes = random.doubles(n, 0.5, 2).toArray();
    double h = random.nextDouble(0.05, 0.98) / rates[0];
    double[] y =
        reflect(
            mirror,
            IntStream.range(0, n).mapToDouble(i -> modes[i] / (1 - h * rates[i])).toArray());
    double[] x = reflect(mirror, modes);
    assertThat(checker.check(0, x, h, y).verdict()).isEqualTo(Verdict.CONSISTENT);
    StepResult past = checker.check(0, x, random.nextDouble(1.02, 50) / rates[0], y);
    assertThat(past.cause()).as("%s", past).contains(Cause.BLOW_UP);
    assertThat(past.criticalStep().orElseThrow()).isCloseTo(1 / rates[0], withinPercentage(1e-3));
  }

  private static double[] reflect(double[] mirror, double[] v) {
    double share =
        2
            * IntStream.range(0, v.length).mapToDouble(i -> mirror[i] * v[i]).sum()
            / Arrays.stream(mirror).map(m -> m * m).sum();
    return IntStream.range(0, v.length).mapToDouble(i -> v[i] - share * mirror[i]).toArray();
  }

  @Property(tries = 300, seed = "4")
  void aNarrowPoleIsFoundWhereverItSits(@ForAll Random random) {
    boolean atZero = random.nextBoolean();
    double place = atZero ? 0 : random.nextDouble(2, 5);
    double width = pow(10, random.nextDouble(atZero ? -13 : -6.5, -2));
    double h = random.nextDouble(1.05, 2.5);
    StepChecker checker = euler(y -> -(y - place) / (width + y - place));
    double sum = 1 - h - width;
    double wrong = (sum - sqrt(sum * sum + 4 * width)) / 2;
    StepResult result = checker.check(0, at(place + 1), h, at(place + wrong));
    assertThat(result.cause()).as("%s", result).contains(Cause.OTHER_ROOT);
    assertThat(result.principal().orElseThrow()[0] - place)
        .isCloseTo(-width / wrong, within(1e-3 * abs(width / wrong) + 1e-9 * place));
  }

  @Property(tries = 200, seed = "5")
  void aNarrowSwitchFoldsTheBranch(@ForAll Random random) {
    double place = random.nextDouble(1.1, 1.8);
    double height = pow(10, random.nextDouble(-1.5, 0));
    double width = height * pow(10, random.nextDouble(-4, -1.5));
    StepChecker checker = euler(y -> 1 + height * (1 + tanh((y - place) / width)) / 2);
    StepResult result = checker.check(0, at(1), 1, at(2 + height));
    assertThat(result.cause()).as("%s", result).contains(Cause.FOLD);
    assertThat(result.criticalStep().orElseThrow()).isBetween(place - 1 - 10 * width, place - 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-6, 1e-8, 1e-10, 1e-12, 1e-16, 1e-25})
  void aTinySeedTurnsSharplyAndIsNotSingular(double x) {
    StepResult bistable = euler(y -> y - y * y * y).check(0, at(x), 2, at(-x));
    assertThat(bistable.cause()).as("%s", bistable).contains(Cause.OTHER_ROOT);
    assertThat(bistable.principal().orElseThrow()[0]).isCloseTo(sqrt(0.5), within(1e-4));
    assertThat(euler(y -> y - y * y).check(0, at(x), 2, at(0.5 + x)).verdict())
        .isEqualTo(Verdict.CONSISTENT);
    assertThat(euler(y -> y + y * y * y).check(0, at(x), 2, at(-x)).cause()).contains(Cause.FOLD);
  }

  @Test
  void aKinkIsNoSingularity() {
    assertThat(
            euler(y -> 1 - 1e4 * max(y - 1, 0)).check(0, at(0), 2, at(20002.0 / 20001)).verdict())
        .isEqualTo(Verdict.CONSISTENT);
  }

  @Property(tries = 200, seed = "6")
  void aBranchFoldsAtACorner(@ForAll Random random) {
    double place = random.nextDouble(-3, 3);
    double gain = pow(10, random.nextDouble(0.1, 5));
    double sense = random.nextBoolean() ? 1 : -1;
    StepResult corner =
        euler(y -> sense * (1 + gain * max(sense * (y - place), 0)))
            .check(0, at(place - sense), random.nextDouble(1.1, 3), at(3));
    assertThat(corner.cause()).as("%s", corner).contains(Cause.FOLD);
    assertThat(corner.criticalStep().orElseThrow()).isCloseTo(1, within(1e-5));
  }

  @Test
  void aBranchThatEndsAtAJumpIsUndecided() {
    assertThat(euler(y -> -Math.signum(y)).check(0, at(1), 2, at(0)).cause())
        .contains(Cause.BRANCH_LOST);
    assertThat(euler(y -> y < 0.5 ? Double.NaN : -1).check(0, at(1), 2, at(-1)).cause())
        .contains(Cause.BRANCH_LOST);
  }

  @Test
  void anInputMayJumpOrStartFlat() {
    StepChecker switched =
        Models.checker("backward-euler", (t, y, dydt) -> dydt[0] = (t > 0.3 ? 4 : 0) - y[0] * y[0]);
    assertThat(switched.check(0, at(2), 1, at(2)).verdict()).isEqualTo(Verdict.CONSISTENT);
    StepChecker flat =
        Models.checker(
            "backward-euler",
            (t, y, dydt) -> {
              dydt[0] = pow(t, 5);
              dydt[1] = pow(y[0], 3);
            });
    assertThat(flat.check(0, at(0, 0), 1, at(1, 1)).verdict()).isEqualTo(Verdict.CONSISTENT);
  }

  @Test
  void aCrossingThatBothEndsHideIsFound() {
    StepChecker checker =
        Models.checker("backward-euler", (t, y, dydt) -> dydt[0] = 16 * t * (1 - t) * y[0]);
    StepResult result = checker.check(0, at(0), 1, at(0));
    double h = result.criticalStep().orElseThrow();
    assertThat(result.cause()).contains(Cause.BRANCH_POINT);
    assertThat(16 * h * h * (1 - h)).isCloseTo(1, within(1e-5));
  }

  @Test
  void aRestingComponentGetsItsSlopeDespiteCancellation() {
    assertThat(euler(y -> exp(y) - 1).criticalStep(0, at(0), 3).orElseThrow())
        .isCloseTo(1, within(1e-5));
  }

  /** Runs to rest, where velocities and rates are rounding noise, along the checker's own roots. */
  @ParameterizedTest
  @ValueSource(strings = {"backward-euler", "trapezoidal", "radau-iia-5", "gauss-legendre-4"})
  void aRunThatSettlesRaisesNoAlarm(String method) {
    List<OdeFunction> models =
        List.of(
            (t, y, dydt) -> {
              dydt[0] = y[1];
              dydt[1] = -Models.G - 7 * y[0] - 5 * y[1] - y[0] * y[0] * y[0];
            },
            (t, y, dydt) -> {
              dydt[0] = 2 * (1 - exp(y[0]));
              dydt[1] = -3 * y[1];
            },
            (t, y, dydt) -> {
              dydt[0] = (float) (y[1] - y[0]);
              dydt[1] = -(float) sin(y[1]);
            });
    for (OdeFunction f : models) {
      StepChecker checker = Models.checker(method, f);
      double[] x = {1, 1};
      for (int step = 0; step < 400; step++) {
        StepResult found = checker.check(0, x, 0.25, x);
        assertThat(found.principal())
            .as("model %d, step %d from %s: %s", models.indexOf(f), step, Arrays.toString(x), found)
            .isPresent();
        double[] y = found.principal().orElseThrow();
        StepResult result = checker.check(0, x, 0.25, y);
        assertThat(result.verdict())
            .as("model %d, step %d: %s", models.indexOf(f), step, result)
            .isEqualTo(Verdict.CONSISTENT);
        x = y;
      }
    }
  }
}
