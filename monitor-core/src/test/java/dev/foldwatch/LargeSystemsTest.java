package dev.foldwatch;

import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargeSystemsTest {
  private static double[] wave(int cells) {
    return IntStream.range(0, cells)
        .mapToDouble(i -> 0.8 * cos(3 * Math.PI * (i + 0.5) / cells))
        .toArray();
  }

  private static long callsToCheckALine(int cells) {
    OdeFunction f = Models.allenCahn(1e-3 * cells * cells);
    double[] x = wave(cells);
    double[] y = Models.checker("backward-euler", f).check(0, x, 0.1, x).principal().orElseThrow();
    double[] rates = new double[cells];
    f.evaluate(0, y, rates);
    assertThat(
            IntStream.range(0, cells)
                .mapToDouble(i -> abs(y[i] - x[i] - 0.1 * rates[i]))
                .max()
                .orElseThrow())
        .isLessThan(1e-8);
    AtomicLong calls = new AtomicLong();
    StepResult result =
        Models.checker(
                "backward-euler",
                (t, u, dudt) -> {
                  calls.incrementAndGet();
                  f.evaluate(t, u, dudt);
                })
            .check(0, x, 0.1, y);
    assertThat(result.verdict()).isEqualTo(Verdict.CONSISTENT);
    return calls.get();
  }

  @Test
  void tenTimesTheCellsTakeFewMoreCalls() {
    long small = callsToCheckALine(2_000);
    assertThat(small).isLessThan(400);
    assertThat(callsToCheckALine(20_000)).isLessThan(small * 3 / 2);
  }

  private static OdeFunction grid(int side, double diffusion) {
    return (t, u, dudt) -> {
      for (int k = 0; k < u.length; k++) {
        double around =
            (k % side > 0 ? u[k - 1] : 0)
                + (k % side < side - 1 ? u[k + 1] : 0)
                + (k >= side ? u[k - side] : 0)
                + (k + side < u.length ? u[k + side] : 0);
        dudt[k] = diffusion * (around - 4 * u[k]) + u[k] - u[k] * u[k] * u[k];
      }
    };
  }

  @Test
  void aGridAtRestBranchesAtItsFirstMode() {
    StepResult result =
        Models.checker("backward-euler", grid(60, 50))
            .check(0, new double[3600], 3, new double[3600]);
    assertThat(result.cause()).contains(Cause.BRANCH_POINT);
    assertThat(result.criticalStep().orElseThrow())
        .isCloseTo(1 / (1 - 200 * (1 - cos(Math.PI / 61))), withinPercentage(1e-3));
  }

  /** Diffusion with no flux at the edges, and a reaction. */
  private static OdeFunction closedGrid(int side, double diffusion, DoubleUnaryOperator reaction) {
    return (t, u, dudt) -> {
      for (int k = 0; k < u.length; k++) {
        double around =
            u[k % side > 0 ? k - 1 : k]
                + u[k % side < side - 1 ? k + 1 : k]
                + u[k >= side ? k - side : k]
                + u[k + side < u.length ? k + side : k];
        dudt[k] = diffusion * (around - 4 * u[k]) + reaction.applyAsDouble(u[k]);
      }
    };
  }

  private static double[] uniform(double value) {
    return DoubleStream.generate(() -> value).limit(3600).toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e4})
  void aUniformGridHasTheRootsAndTheFoldOfOneCell(double diffusion) {
    StepChecker checker = Models.checker("backward-euler", closedGrid(60, diffusion, u -> u * u));
    // y = 1 + 0.24 y² at 5/3 and 5/2.
    assertThat(checker.check(0, uniform(1), 0.24, uniform(5.0 / 3)).verdict())
        .isEqualTo(Verdict.CONSISTENT);
    assertThat(checker.check(0, uniform(1), 0.24, uniform(2.5)).cause()).contains(Cause.OTHER_ROOT);
    StepResult past = checker.check(0, uniform(1), 0.3, uniform(1));
    assertThat(past.cause()).contains(Cause.FOLD);
    assertThat(past.criticalStep().orElseThrow()).isCloseTo(0.25, within(1e-6));
  }

  /** Secant steps could carry a prediction over both folds, to the only root that h has. */
  @ParameterizedTest
  @ValueSource(doubles = {300, 1e4})
  void aGridThatFoldsAndFoldsBackStopsAtTheFirstFold(double h) {
    DoubleUnaryOperator flame = u -> u * u * (1 - u);
    double ofOneCell =
        Models.checker("backward-euler", (t, u, dudt) -> dudt[0] = flame.applyAsDouble(u[0]))
            .criticalStep(0, new double[] {0.01}, h)
            .orElseThrow();
    assertThat(
            Models.checker("backward-euler", closedGrid(60, 1, flame))
                .criticalStep(0, uniform(0.01), h)
                .orElseThrow())
        .isCloseTo(ofOneCell, withinPercentage(1e-3));
  }

  @Test
  void aGridThatVariesOneWayFoldsWhereItsLineDoes() {
    double[] line = Arrays.stream(wave(60)).map(u -> 1 + u / 2).toArray();
    double[] x = IntStream.range(0, 3600).mapToDouble(k -> line[k % 60]).toArray();
    // On a single row, the grid's stencil is that of a line.
    StepChecker checker = Models.checker("backward-euler", closedGrid(60, 20, Math::exp));
    assertThat(checker.criticalStep(0, x, 1).orElseThrow())
        .isCloseTo(checker.criticalStep(0, line, 1).orElseThrow(), withinPercentage(1e-3));
  }

  @Test
  void aGridIsCheckedWithAllItsStages() {
    double[] x =
        IntStream.range(0, 3600)
            .mapToDouble(
                k -> sin(Math.PI * (k % 60 + 1) / 61) * sin(2 * Math.PI * (k / 60 + 1) / 61))
            .toArray();
    StepChecker checker = Models.checker("radau-iia-5", grid(60, 50));
    double[] y = checker.check(0, x, 0.1, x).principal().orElseThrow();
    assertThat(checker.check(0, x, 0.1, y).verdict()).isEqualTo(Verdict.CONSISTENT);
    y[1234] += 0.1;
    assertThat(checker.check(0, x, 0.1, y).components()).containsExactly(1234);
  }

  @Test
  void twoModesThatCrossTogetherAreSeenAmongThousandsOfStiffOnes() {
    int cells = 2_000;
    double diffusion = 1e5;
    // Two lines with fixed ends, whose first modes have the same rate.
    OdeFunction f =
        (t, u, dudt) ->
            Arrays.setAll(
                dudt,
                i ->
                    diffusion
                            * ((i % cells > 0 ? u[i - 1] : 0)
                                - 2 * u[i]
                                + (i % cells < cells - 1 ? u[i + 1] : 0))
                        + 0.5 * u[i]);
    double rate = 0.5 - 2 * diffusion * (1 - cos(Math.PI / (cells + 1)));
    StepResult result =
        Models.checker("backward-euler", f)
            .check(0, new double[2 * cells], 1.5 / rate, new double[2 * cells]);
    assertThat(result.criticalStep().orElseThrow()).isCloseTo(1 / rate, withinPercentage(1e-3));
  }

  /** Two distant cells feed each other once a third has grown. */
  private static final OdeFunction LATE_COUPLING =
      (t, u, dudt) -> {
        Arrays.setAll(dudt, i -> i == 0 ? 0 : -u[i]);
        dudt[40] += u[0] > 1 ? 3 * u[170] : 0;
        dudt[170] += u[0] > 1 ? 3 * u[40] : 0;
      };

  @Test
  void aPatternThatProvesIncompleteIsExtended() {
    int[][] diagonal = new int[200][0];
    RungeKutta euler = RungeKutta.named("backward-euler");
    for (StepChecker checker :
        List.of(
            StepChecker.builder(euler, LATE_COUPLING).build(),
            StepChecker.builder(euler, LATE_COUPLING).sparsity(diagonal).build())) {
      double[] x = new double[200];
      assertThat(checker.check(0, x, 1, x).verdict()).isEqualTo(Verdict.CONSISTENT);
      x[0] = 2;
      StepResult result = checker.check(0, x, 1, x);
      assertThat(result.criticalStep().orElseThrow()).isCloseTo(0.5, within(1e-6));
      assertThat(result.components()).containsExactlyInAnyOrder(40, 170);
    }
  }

  @Test
  void aSparseJacobianGivesThePattern() {
    AtomicLong calls = new AtomicLong();
    double[] x = wave(500);
    StepChecker.Builder builder =
        StepChecker.builder(
            RungeKutta.named("backward-euler"),
            (t, u, dudt) -> {
              calls.incrementAndGet();
              Arrays.setAll(dudt, i -> u[(i + 7) % 500] - 2 * u[i]);
            });
    assertThat(builder.build().criticalStep(0, x, 0.5)).isEmpty();
    long without = calls.getAndSet(0);
    builder.sparseJacobian(
        (t, u, entries) ->
            IntStream.range(0, 500)
                .forEach(
                    i -> {
                      entries.add(i, i, -2);
                      entries.add(i, (i + 7) % 500, 1);
                    }));
    assertThat(builder.build().criticalStep(0, x, 0.5)).isEmpty();
    assertThat(calls.get()).isLessThan(without * 3 / 4);
  }

  @Test
  void aVariableThatAllCellsFeelKeepsTheSystemSparse() {
    double[] x = wave(3_000);
    x[0] = 1;
    StepChecker checker =
        Models.checker(
            "backward-euler",
            (t, u, dudt) -> Arrays.setAll(dudt, i -> i == 0 ? u[0] * u[0] : u[0] - u[i]));
    assertThat(checker.criticalStep(0, x, 1).orElseThrow()).isCloseTo(0.25, within(1e-6));
  }

  @Test
  void aLargeDenseSystemIsRefusedWithTheRemedy() {
    StepChecker checker =
        Models.checker(
            "backward-euler",
            (t, u, dudt) -> Arrays.fill(dudt, Arrays.stream(u).map(v -> v * v).sum()));
    assertThatThrownBy(() -> checker.check(0, wave(2_500), 0.1, wave(2_500)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("1,500 components", "coarser");
  }

  @Test
  void aHugeDenseSystemIsRefusedAfterFewCalls() {
    AtomicLong calls = new AtomicLong();
    StepChecker checker =
        Models.checker(
            "backward-euler",
            (t, u, dudt) -> {
              calls.incrementAndGet();
              Arrays.fill(dudt, Arrays.stream(u).map(v -> v * v).sum());
            });
    assertThatThrownBy(() -> checker.check(0, wave(50_000), 0.1, wave(50_000)))
        .hasMessageContaining("1,500 components");
    assertThat(calls.get()).isLessThan(250);
  }
}
