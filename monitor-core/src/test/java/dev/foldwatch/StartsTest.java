package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static dev.foldwatch.Models.scalar;
import static dev.foldwatch.Steps.assertConsistent;
import static dev.foldwatch.Steps.euler;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Equations whose root at h = 0 is not x, or that have no value there. */
class StartsTest {
  private static final double[] RELEASED = {1, 0, -Models.G * sin(1)};

  /** A pendulum's (q, v, a) after a step of generalised-α. Newmark's method has both α at 0. */
  private static double[] swing(double[] x, double h, double alphaM, double alphaF, double[] y) {
    double gamma = 0.5 - alphaM + alphaF;
    double beta = pow(gamma + 0.5, 2) / 4;
    return at(
        x[0] + h * x[1] + h * h * ((0.5 - beta) * x[2] + beta * y[2]),
        x[1] + h * ((1 - gamma) * x[2] + gamma * y[2]),
        (-Models.G * sin((1 - alphaF) * y[0] + alphaF * x[0]) - alphaM * x[2]) / (1 - alphaM));
  }

  /** At h = 0.1 the step is a contraction, so iteration finds its principal root. */
  private static void assertCleanSwing(StepResidual residual, double alphaM, double alphaF) {
    double[] x = RELEASED;
    for (int step = 0; step < 20; step++) {
      double[] y = x;
      for (int iteration = 0; iteration < 100; iteration++) {
        y = swing(x, 0.1, alphaM, alphaF, y);
      }
      assertConsistent(StepChecker.builder(residual).build().check(0, x, 0.1, y));
      x = y;
    }
  }

  @Test
  void generalisedAlphaStartsNearX() {
    assertCleanSwing(
        (t, x, h, y, residual) -> {
          double[] next = swing(x, h, 1.0 / 3, 4.0 / 9, y);
          Arrays.setAll(residual, i -> y[i] - next[i]);
        },
        1.0 / 3,
        4.0 / 9);
  }

  @Test
  void newmarksMethodMayDivideByTheSquareOfTheStep() {
    assertCleanSwing(Steps.newmark(q -> -Models.G * sin(q)), 0, 0);
  }

  /** Beside x the terms with 1/h² are so large that they absorb the acceleration's increment. */
  @ParameterizedTest
  @CsvSource({"0, 1e-3", "10, 2e-3", "1000, 0.01"})
  void newmarksStepMayBeShortForItsDisplacement(double rest, double h) {
    double phase = 0.7 + 2 * Math.atan(h / 2);
    assertConsistent(
        StepChecker.builder(Steps.newmark(q -> rest - q))
            .build()
            .check(
                0,
                at(rest + sin(0.7), cos(0.7), -sin(0.7)),
                h,
                at(rest + sin(phase), cos(phase), -sin(phase))));
  }

  /**
   * With V = q²/2 the discrete gradient is the midpoint rule, which turns (q, p) by 2 atan(h/2).
   */
  @Test
  void aDiscreteGradientMayBeZeroOverZeroAtX() {
    StepResidual gradient =
        (t, x, h, y, residual) -> {
          residual[0] = y[0] - x[0] - h * (x[1] + y[1]) / 2;
          residual[1] = y[1] - x[1] + h * (y[0] * y[0] - x[0] * x[0]) / 2 / (y[0] - x[0]);
        };
    double phase = 0.7 + 2 * Math.atan(0.25);
    assertConsistent(
        StepChecker.builder(gradient)
            .build()
            .check(0, at(sin(0.7), cos(0.7)), 0.5, at(sin(phase), cos(phase))));
  }

  /** u' = −u with the constraint g(v) = 0, from v and to the given end. */
  private static StepResult constrained(DoubleUnaryOperator g, double v, double end) {
    return euler(
            (t, y, dydt) -> {
              dydt[0] = -y[0];
              dydt[1] = g.applyAsDouble(y[1]);
            })
        .massMatrix(new double[][] {{1, 0}, {0, 0}})
        .build()
        .check(0, at(2, v), 1, at(1, end));
  }

  private static void assertBadStart(StepResult result, String reason) {
    assertThat(result.cause()).as(result::message).contains(Cause.BAD_START);
    assertThat(result.message()).contains(reason);
  }

  @Test
  void anUnmetConstraintStartsAtItsNearerRoot() {
    assertConsistent(constrained(v -> v * v - 1, 0.9, 1));
    assertThat(constrained(v -> v * v - 1, 0.9, -1).cause()).contains(Cause.OTHER_ROOT);
  }

  @Test
  void aConstraintWithNoRootIsABadStart() {
    assertBadStart(constrained(v -> v * v + 1, 0.5, 0.5), "no root near x");
  }

  @Test
  void aStartBetweenTwoRootsIsABadStart() {
    assertBadStart(constrained(v -> v * v - 1, 0.1, 1), "two roots about as near");
    assertBadStart(constrained(v -> v * v - 1, 0, 1), "between two roots");
  }

  /** A forward difference gives this constraint a slope, but only as large as its increment. */
  @Test
  void aDoubleRootOfAConstraintIsABadStart() {
    assertBadStart(constrained(v -> pow(v - 1, 2), 1, 1), "singular");
  }

  /** The same DAE in a form with no value at h = 0: the discrete gradient of u²/2 is 0/0. */
  private static StepResult constrainedLate(DoubleUnaryOperator g, double v) {
    StepResidual residual =
        (t, x, h, y, value) -> {
          value[0] = y[0] - x[0] + h * (y[0] * y[0] - x[0] * x[0]) / 2 / (y[0] - x[0]);
          value[1] = g.applyAsDouble(y[1]);
        };
    return StepChecker.builder(residual).build().check(0, at(3, v), 1, at(1, 1));
  }

  @Test
  void aLateStartMustHaveNoRivalEither() {
    assertConsistent(constrainedLate(v -> v * v - 1, 0.9));
    assertThat(constrainedLate(v -> v * v - 1, 0.2).cause()).contains(Cause.BAD_START);
  }

  /** Rounding in the difference of cosines gives roots very near x that are no rivals. */
  @ParameterizedTest
  @CsvSource({"0.38, -1.6, 0.014", "1.6, 1.6, 0.059"})
  void aDiscreteGradientMayLoseDigitsNearX(double q, double p, double h) {
    StepResidual pendulum =
        (t, x, step, y, residual) -> {
          residual[0] = y[0] - x[0] - step * (x[1] + y[1]) / 2;
          residual[1] = y[1] - x[1] + step * (cos(x[0]) - cos(y[0])) / (y[0] - x[0]);
        };
    assertThat(StepChecker.builder(pendulum).build().criticalStep(0, at(q, p), h)).isEmpty();
  }

  @Test
  void aModelWithNoValueAtXIsABadStart() {
    assertBadStart(euler(scalar(y -> sin(y) / y)).build().check(0, at(0), 0.1, at(0.1)), "NaN");
  }

  /** A circuit's operating point leaves rounding in place of 0, and then its source moves. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-21, 1e-12, 1e-6})
  void aTinyStartIsNoSteadyState(double start) {
    StepResidual divider =
        (t, x, h, y, residual) -> {
          residual[0] = y[0] - 0.06;
          residual[1] = (y[1] - y[0]) / 1000 + 1e-12 * (Math.exp(y[1] / 0.026) - 1);
        };
    Steps.assertConsistent(
        StepChecker.builder(divider).build().check(0, at(0, start), 0.1, at(0.06, 0.06)));
  }

  /** A source across a capacitor fixes v, and the current follows only by differentiation. */
  @ParameterizedTest
  @ValueSource(strings = {"backward-euler", "radau-iia-5"})
  void aHigherIndexIsNamed(String method) {
    OdeFunction loop =
        (t, y, dydt) -> {
          dydt[0] = y[1] - y[0];
          dydt[1] = y[0] - 1 - t;
        };
    assertBadStart(
        StepChecker.builder(RungeKutta.named(method), loop)
            .massMatrix(new double[][] {{1, 0}, {0, 0}})
            .build()
            .check(0, at(1, 2), 0.1, at(1.1, 2.1)),
        "index 2");
  }
}
