package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MethodsTest {
  private static final OdeFunction RICCATI = (t, y, dydt) -> dydt[0] = exp(t) * y[0] * y[0];

  private static double solution(double t) {
    return 1 / (6 - exp(t));
  }

  private static double localError(ImplicitMethod method, double h) {
    double[] times = DoubleStream.of(-4.3, -3.1, -2.2, -0.8, 0, 1).map(k -> 0.8 + k * h).toArray();
    double[][] states =
        Arrays.stream(times).mapToObj(t -> at(solution(t))).toArray(double[][]::new);
    double exact = states[5][0];
    states[5][0] = Double.NaN;
    StepChecker checker = StepChecker.builder(method, RICCATI).tolerances(1e-13, 0).build();
    return abs(checker.check(times, states).principal().orElseThrow()[0] - exact);
  }

  static Stream<String> names() {
    return Stream.concat(
        RungeKutta.names().stream(),
        IntStream.rangeClosed(1, 5)
            .boxed()
            .flatMap(k -> Stream.of("bdf-" + k, "adams-moulton-" + k)));
  }

  @ParameterizedTest
  @MethodSource("names")
  void eachMethodHasTheOrderOfItsName(String name) {
    int order =
        name.equals("backward-euler")
            ? 1
            : name.matches(".*-\\d") ? name.charAt(name.length() - 1) - '0' : 2;
    ImplicitMethod method = ImplicitMethod.named(name);
    double h = method instanceof Multistep ? 0.01 : order > 4 ? 0.1 : 0.02;
    assertThat(Math.log(localError(method, h) / localError(method, h / 2)) / Math.log(2))
        .isCloseTo(order + 1, within(0.45));
  }

  @Test
  void theThetaMethodFoldsWhereItsQuadraticDoes() {
    double h =
        Models.checker("theta-0.75", Models.ode("quadratic"))
            .criticalStep(0, at(1), 1)
            .orElseThrow();
    assertThat(4 * 0.75 * h * (1 + 0.25 * h)).isCloseTo(1, within(1e-6));
  }

  @Test
  void aTableauWithASingularMatrixWorks() {
    // Lobatto IIIB of order 2, which for this f is the midpoint rule.
    RungeKutta own =
        RungeKutta.of("own", new double[][] {{0.5, 0}, {0.5, 0}}, at(0.5, 0.5), at(0, 1));
    StepChecker checker = StepChecker.builder(own, Models.ode("quadratic")).build();
    assertThat(checker.check(0, at(1), 0.32, at(1.5)).verdict()).isEqualTo(Verdict.CONSISTENT);
    assertThat(checker.check(0, at(1), 0.32, at(9)).verdict()).isEqualTo(Verdict.OFF_BRANCH);
    assertThat(checker.criticalStep(0, at(1), 1).orElseThrow()).isCloseTo(0.5, within(1e-6));
  }

  @Test
  void badMethodsAreRefusedWithTheRemedy() {
    assertThatThrownBy(() -> RungeKutta.named("rk4")).hasMessageContaining("radau-iia-5");
    assertThatThrownBy(() -> ImplicitMethod.named("bdf-6")).hasMessageContaining("from 1 to 5");
    assertThatThrownBy(() -> RungeKutta.of("e", new double[1][1], at(1), at(0)))
        .hasMessageContaining("explicit");
    assertThatThrownBy(() -> RungeKutta.of("e", new double[1][2], at(1), at(0)))
        .hasMessageContaining("square");
  }

  @Test
  void bdfCatchesTheWrongRootWhenItsHistorySumLiesBeyondThePole() {
    double h = 50;
    double[] past = {0.0061, 0.0012};
    double sum = (4 * past[1] - past[0]) / 3;
    double half = (sum - 1e-4 - 2 * h / 3 * 1e-4) / 2;
    double spread = sqrt(half * half + 1e-4 * sum);
    assertThat(sum).isLessThan(-1e-4);
    StepChecker checker = StepChecker.builder(Multistep.bdf(2), Models.ode("pump")).build();
    StepResult wrong =
        checker.check(at(0, h, 2 * h), new double[][] {{past[0]}, {past[1]}, {half - spread}});
    assertThat(wrong.cause()).contains(Cause.OTHER_ROOT);
    assertThat(wrong.principal().orElseThrow()[0]).isCloseTo(half + spread, withinPercentage(1e-6));
  }

  @Test
  void aSolverMayUseALowerOrderThanItsHighest() {
    StepChecker checker = StepChecker.builder(Multistep.bdf(3), Models.scalar(y -> -y)).build();
    assertThat(checker.check(at(0, 1, 2, 3), new double[][] {{8}, {4}, {2}, {1}}).verdict())
        .isEqualTo(Verdict.CONSISTENT);
    assertThat(checker.check(at(0, 1, 2, 3), new double[][] {{8}, {4}, {2}, {1.5}}).cause())
        .contains(Cause.NOT_A_ROOT);
  }

  /** The NDF of order 2 differs from BDF by a multiple of the third difference. */
  /** Backward Euler's root is 0.004 nearer to this y than the higher orders' are. */
  @Test
  void aYThatFitsNoOrderIsReportedAtTheHighest() {
    double[] times = {0, 0.1, 0.2, 0.3};
    double[][] states = {{1}, {exp(-0.1)}, {exp(-0.2)}, {exp(-0.3) + 0.1}};
    StepResult result = Models.checker("bdf-3", Models.scalar(y -> -y)).check(times, states);
    assertThat(result.cause()).contains(Cause.NOT_A_ROOT);
    assertThat(result.principal().orElseThrow()[0]).isCloseTo(exp(-0.3), within(1e-4));
  }

  @Test
  void aHealthyNdfRunPassesAtItsTolerances() {
    double h = 0.05;
    double[] y = {1, exp(-h), exp(-2 * h), 0};
    StepChecker checker =
        StepChecker.builder(Multistep.bdf(2), Models.scalar(u -> -u))
            .tolerances(1e-4, 1e-9)
            .build();
    for (int step = 0; step < 100; step++) {
      double kappa = -1.0 / 9 * 1.5;
      y[3] = (2 * y[2] - y[1] / 2 - kappa * (3 * y[2] - 3 * y[1] + y[0])) / (1.5 - kappa + h);
      assertThat(checker.check(at(0, h, 2 * h), new double[][] {{y[1]}, {y[2]}, {y[3]}}).verdict())
          .isEqualTo(Verdict.CONSISTENT);
      System.arraycopy(y, 1, y, 0, 3);
    }
  }
}
