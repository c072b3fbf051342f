package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static dev.foldwatch.Models.scalar;
import static dev.foldwatch.Steps.assertConsistent;
import static dev.foldwatch.Steps.firstRoot;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.internal.check.Finding;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that drift into trouble so slowly that each step is much like its last. */
class DriftingRunsTest {
  /** A step from nothing takes several times as many, so these runs did use a kept matrix. */
  private static final int FEW_CALLS = 25;

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-3, 1e-4})
  void aStateThatCreepsOverItsEdgeMeetsAFold(double rate) {
    double h = 3;
    ComparedRun run =
        ComparedRun.of(
            "backward-euler",
            (t, y, dydt) -> dydt[0] = 0.2 + rate * t / h + y[0] - pow(y[0], 3),
            -0.879);
    Finding first =
        run.untilFlagged(
            own -> {
              double x = own.x[0];
              double push = 0.2 + rate * (own.t + h) / h;
              return own.step(h, firstRoot(y -> y - x - h * (push + y - y * y * y), x - 0.01, 2));
            });
    assertThat(first.cause()).contains(Cause.FOLD);
    assertThat(run.x[0]).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"backward-euler, 1", "trapezoidal, 2", "bdf-2, 1.5", "sdirk-2, 3.41421356"})
  void aGrowthRateThatCreepsUpMeetsABranchPoint(String method, double pole) {
    ComparedRun run =
        ComparedRun.of(
            method,
            (t, y, dydt) -> {
              dydt[0] = y[0] * (y[1] - y[0] * y[0]);
              dydt[1] = 0.002;
            },
            0,
            0.101);
    assertThat(run.untilFlagged(own -> own.step(1)).cause()).contains(Cause.BRANCH_POINT);
    assertThat(run.x[1]).isBetween(pole, pole + 0.005);
    assertThat(run.callsPerStep()).isLessThan(2 * FEW_CALLS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.25, 0.1})
  void waterThatCoolsSlowlyMayNotSkipItsLatentHeat(double halfWidth) {
    DoubleUnaryOperator f =
        y -> (253 - y) / (1 + 80 / (halfWidth * sqrt(PI)) * exp(-pow((y - 273.15) / halfWidth, 2)));
    double h = halfWidth / 2;
    ComparedRun run = ComparedRun.of("backward-euler", scalar(f), 370);
    Finding first =
        run.untilFlagged(
            own -> {
              double x = own.x[0];
              return own.step(h, firstRoot(y -> y - x - h * f.applyAsDouble(y), 253, x));
            });
    assertThat(first.cause()).contains(Cause.OTHER_ROOT);
    assertThat(run.x[0]).isLessThan(273.15);
  }

  /**
   * Equal cells whose differences grow at the rate λ. Nothing in f shows that, and a probe only
   * does as far as its entries differ.
   */
  @Property(tries = 200, seed = "1")
  void aModeThatTheStateDoesNotMoveInIsSeenWhenItTurnsSingular(@ForAll Random random) {
    int cells = random.nextInt(2, 40);
    int partner = random.nextInt(1, cells);
    double[] growth = {random.nextDouble(-20, 0)};
    OdeFunction f =
        (t, y, dydt) -> {
          Arrays.setAll(dydt, i -> 1e-3 * (2 - y[i]));
          dydt[0] += growth[0] / 2 * (y[0] - y[partner]);
          dydt[partner] += growth[0] / 2 * (y[partner] - y[0]);
        };
    ComparedRun run = ComparedRun.of("backward-euler", f, tabulate(cells, i -> 1));
    double creep = random.nextBoolean() ? 0 : random.nextDouble(0.02, 0.3);
    int jumpAt = creep == 0 ? random.nextInt(5, 30) : Integer.MAX_VALUE;
    Finding first =
        run.untilFlagged(
            own -> {
              growth[0] = own.t >= jumpAt ? 1.2 : growth[0] + creep;
              return own.step(1, tabulate(cells, i -> (own.x[0] + 2e-3) / (1 + 1e-3)));
            });
    assertThat(first.verdict()).isNotEqualTo(Verdict.CONSISTENT);
    assertThat(growth[0]).isBetween(1.0, 1.31);
  }

  @Test
  void aStepThatGrowsSlowlyMeetsItsPole() {
    ComparedRun run = ComparedRun.of("backward-euler", scalar(y -> y), 0);
    double[] h = {0.1};
    assertThat(run.untilFlagged(own -> own.step(h[0] *= 1.003, 0)).verdict())
        .isEqualTo(Verdict.INVALID_STEP);
    assertThat(h[0]).isBetween(1.0, 1.003);
    assertThat(run.callsPerStep()).isLessThan(FEW_CALLS);
  }

  @Test
  void aStateThatIsResetIsNotTakenForTheLastOne() {
    ComparedRun run = ComparedRun.of("backward-euler", Models.ode("bistable"), 1.001);
    for (int step = 0; step < 20; step++) {
      assertConsistent(run.step(3));
    }
    // The same y, at which nothing has drifted, is now on another branch.
    double y = run.x[0];
    run.x = at(y - 3 * (y - y * y * y));
    assertConsistent(run.step(3, y));
    run.x = at(-0.1);
    assertThat(run.step(3, firstRoot(u -> u + 0.1 - 3 * (u - u * u * u), 2, 0.5)).cause())
        .contains(Cause.OTHER_ROOT);
  }

  @Test
  void aResultThatIsSlightlyOffIsNoRoot() {
    ComparedRun run = ComparedRun.of("backward-euler", scalar(y -> 50 * (1 - y)), 1.001);
    for (int step = 0; step < 20; step++) {
      assertConsistent(run.step(0.1));
    }
    assertConsistent(run.step(0.1, 1.0005));
    assertThat(run.step(0.1, 1.002).cause()).contains(Cause.NOT_A_ROOT);
  }
}
