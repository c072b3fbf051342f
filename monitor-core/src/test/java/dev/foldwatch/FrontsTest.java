package dev.foldwatch;

import static dev.foldwatch.Steps.assertConsistent;
import static dev.foldwatch.Steps.assertCritical;
import static dev.foldwatch.Steps.euler;
import static dev.foldwatch.Steps.fixedPoint;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fronts and flows on a line of cells. */
class FrontsTest {
  /** uᵢ' = n² Δφ(u), with φ given at the left end, and the right end closed. */
  private static OdeFunction diffusion(DoubleUnaryOperator potential, double left) {
    return (t, u, dudt) -> {
      int n = u.length;
      double[] p = tabulate(n, i -> potential.applyAsDouble(u[i]));
      Arrays.setAll(
          dudt, i -> n * n * ((i == 0 ? left : p[i - 1]) - 2 * p[i] + p[min(i + 1, n - 1)]));
    };
  }

  /** The x from which backward Euler reaches y. Where φ never falls, y is its only root. */
  private static double[] startOf(OdeFunction f, double h, double[] y) {
    double[] rates = new double[y.length];
    f.evaluate(h, y, rates);
    return tabulate(y.length, i -> y[i] - h * rates[i]);
  }

  @ParameterizedTest
  @CsvSource({"40, 1e-5", "40, 5e-5", "400, 5e-7"})
  void theFarTailOfAFrontMayBeFlushedToZero(int cells, double h) {
    OdeFunction porous = diffusion(u -> u * u, 0);
    double[] x = tabulate(cells, i -> max(0, 1 - pow(10.0 * i / cells - 5, 2)));
    double[] root = fixedPoint(porous, x, h);
    double[] y = tabulate(cells, i -> root[i] < 1e-20 ? 0 : root[i]);
    assertThat(y).isNotEqualTo(root);
    assertConsistent(euler(porous).build().check(0, x, h, y));
  }

  /** Ahead of the front, the root is exactly 0 and f has no slope. */
  @Test
  void theColdCellsAheadOfAHeatWaveMayHoldRoundingErrors() {
    OdeFunction conduction = diffusion(u -> u * u * u, 1);
    OdeFunction cooled =
        (t, u, dudt) -> {
          conduction.evaluate(t, u, dudt);
          Arrays.setAll(dudt, i -> dudt[i] - 80 * u[i]);
        };
    StepChecker.Builder wave = euler(cooled).tolerances(1e-5, 1e-8);
    double[] x = new double[40];
    double[] root = wave.build().check(0, x, 8e-4, x).principal().orElseThrow();
    double[] errors = new Random(1).doubles(x.length, -1e-22, 1e-22).toArray();
    assertThat(root).endsWith(0);
    assertConsistent(wave.build().check(0, x, 8e-4, tabulate(x.length, i -> root[i] + errors[i])));
  }

  @Test
  void aTinyComponentOfASmallSystemIsNoTail() {
    StepChecker.Builder decay = euler((t, y, dydt) -> Arrays.setAll(dydt, i -> -y[i]));
    assertThat(decay.build().check(0, Models.at(2, 2e-20), 1, Models.at(1, 0)).cause())
        .contains(Cause.NOT_A_ROOT);
  }

  /** M⁻¹ magnifies by many decades along the flow, but an exact steady state has no error. */
  @Test
  void aSteadyFlowMayBeConvectivelyUnstable() {
    OdeFunction bed =
        (t, u, dudt) ->
            Arrays.setAll(
                dudt, i -> 4 * ((i == 0 ? 1 : u[i - 1]) - u[i]) + 4.5 * (u[i] - 1) * (2 - u[i]));
    double[] steady = tabulate(60, i -> 1);
    assertConsistent(Models.checker("radau-iia-5", bed).check(0, steady, 3.4, steady));
  }

  /** Each cell that melts passes two kinks of the temperature as a function of the enthalpy. */
  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.03})
  void dozensOfCellsMayMeltInOneStep(double h) {
    OdeFunction melting = diffusion(e -> e < 0 ? e : max(e - 1, 0), 1);
    double[] x = tabulate(400, i -> -0.2);
    double[] y = euler(melting).build().check(0, x, h, x).principal().orElseThrow();
    assertThat(startOf(melting, h, y)).containsExactly(x, within(1e-6));
    assertThat(Arrays.stream(y).filter(e -> e > 1).count()).isGreaterThan(10);
    assertConsistent(euler(melting).build().check(0, x, h, y));
  }

  /** The root stays at 0, where dG/dz is triangular with the diagonal 1 − h. */
  @ParameterizedTest
  @ValueSource(ints = {20, 40, 200})
  void anUpwindFlowIsJudgedByItsEigenvalues(int cells) {
    StepChecker.Builder reactor =
        euler(
            (t, u, dudt) ->
                Arrays.setAll(
                    dudt, i -> 10 * ((i == 0 ? 0 : u[i - 1]) - u[i]) + 11 * u[i] * (1 - u[i])));
    double[] sterile = new double[cells];
    assertConsistent(reactor.build().check(0, sterile, 0.3, sterile));
    assertCritical(reactor.build().check(0, sterile, 2, sterile), Cause.BRANCH_POINT, 1);
  }

  /** A cell feels its neighbour only once that has filled, so the pattern at x is diagonal. */
  @Test
  void thePatternGrowsAsOneBasinAfterAnotherSpillsOver() {
    OdeFunction basins =
        (t, u, dudt) ->
            Arrays.setAll(dudt, i -> (i == 0 ? 3 : max(u[i - 1] - 1, 0)) - max(u[i] - 1, 0));
    double h = 8;
    double[] x = tabulate(100, i -> 0.4);
    double[] y = new double[x.length];
    for (int i = 0; i < y.length; i++) {
      double filled = x[i] + h * (i == 0 ? 3 : max(y[i - 1] - 1, 0));
      y[i] = min(filled, (filled + h) / (1 + h));
    }
    assertThat(y[10]).isGreaterThan(1);
    assertConsistent(euler(basins).build().check(0, x, h, y));
  }
}
