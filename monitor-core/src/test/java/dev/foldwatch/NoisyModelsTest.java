package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static dev.foldwatch.Models.scalar;
import static dev.foldwatch.Steps.assertConsistent;
import static dev.foldwatch.Steps.euler;
import static dev.foldwatch.Steps.fixedPoint;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.expm1;
import static java.lang.Math.hypot;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Errors in f that lie far below the tolerances raise no alarm. Each step has one regular root. */
class NoisyModelsTest {
  /** Steps along the exact model's roots, and checks each from the first on with the noisy one. */
  private static void assertCleanRun(
      StepChecker.Builder noisy, OdeFunction exact, double[] start, double h, int first, int last) {
    double[] x = start;
    for (int step = 0; step <= last; step++) {
      double[] y = fixedPoint(exact, x, h);
      if (step >= first) {
        assertConsistent(noisy.build().check(step * h, x, h, y));
      }
      x = y;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 20})
  void exponentialsMayCancelWhereATodaChainRests(int masses) {
    OdeFunction toda =
        (t, y, dydt) -> {
          for (int i = 0; i < masses; i++) {
            double left = i == 0 ? 0 : y[i - 1];
            double right = i == masses - 1 ? 0 : y[i + 1];
            dydt[i] = y[masses + i];
            dydt[masses + i] = exp(left - y[i]) - exp(y[i] - right);
          }
        };
    double[] kicked = tabulate(2 * masses, i -> i == masses ? 1 : 0);
    for (double h : at(0.01, 0.05, 0.1)) {
      assertCleanRun(euler(toda).tolerances(1e-6, 1e-9), toda, kicked, h, 0, 0);
    }
  }

  private static OdeFunction slantedSpring(DoubleUnaryOperator stretch) {
    return (t, y, dydt) -> {
      dydt[0] = y[1];
      dydt[1] = -100 * stretch.applyAsDouble(y[0]) * (1 + y[0]) / hypot(1 + y[0], 0.5) - 5 * y[1];
    };
  }

  @Test
  void aSpringMaySettleIntoTheRoundingOfItsLength() {
    double rest = hypot(1, 0.5);
    OdeFunction cancelling = slantedSpring(q -> hypot(1 + q, 0.5) - rest);
    OdeFunction exact = slantedSpring(q -> q * (2 + q) / (hypot(1 + q, 0.5) + rest));
    assertCleanRun(euler(cancelling).tolerances(1e-6, 1e-9), exact, at(0.1, 0), 0.05, 0, 200);
  }

  /** The whole state is below the rounding of exp(y), and no tolerance is stated. */
  @ParameterizedTest
  @CsvSource({"1.1e-17, 2.4", "1e-15, 0.25", "1e-13, 39"})
  void aDecayMayEndBelowTheRoundingOfItsRate(double x, double h) {
    assertConsistent(euler(scalar(y -> 1 - exp(y))).build().check(0, at(x), h, at(x / (1 + h))));
  }

  private static void hodgkinHuxley(double t, double[] y, double[] dydt) {
    double v = y[0];
    dydt[0] =
        10 - 120 * pow(y[1], 3) * y[2] * (v - 50) - 36 * pow(y[3], 4) * (v + 77) - 0.3 * (v + 54.4);
    dydt[1] = -0.1 * (v + 40) / expm1(-(v + 40) / 10) * (1 - y[1]) - 4 * exp(-(v + 65) / 18) * y[1];
    dydt[2] = 0.07 * exp(-(v + 65) / 20) * (1 - y[2]) - y[2] / (1 + exp(-(v + 35) / 10));
    dydt[3] =
        -0.01 * (v + 55) / expm1(-(v + 55) / 10) * (1 - y[3]) - 0.125 * exp(-(v + 65) / 80) * y[3];
  }

  @Test
  void aNeuronMaySpikeInSinglePrecision() {
    OdeFunction single =
        (t, y, dydt) -> {
          hodgkinHuxley(t, tabulate(y.length, i -> (float) y[i]), dydt);
          Arrays.setAll(dydt, i -> (float) dydt[i]);
        };
    assertCleanRun(
        euler(single).tolerances(1e-5, 1e-6),
        NoisyModelsTest::hodgkinHuxley,
        at(-65, 0.05, 0.6, 0.32),
        0.02,
        90,
        200);
  }

  /** An oscillator whose force solves w = q − sin(w)/2. */
  private static OdeFunction iteratedForce(double tolerance) {
    return (t, y, dydt) -> {
      double force = 0;
      for (double change = 1; abs(change) > tolerance; force += change) {
        change = y[0] - sin(force) / 2 - force;
      }
      dydt[0] = y[1];
      dydt[1] = -force - y[1] / 2;
    };
  }

  @Test
  void anInnerIterationMayStopShort() {
    assertCleanRun(
        euler(iteratedForce(1e-8)).tolerances(1e-5, 1e-6),
        iteratedForce(1e-15),
        at(1, 0),
        0.3,
        60,
        130);
  }

  @ParameterizedTest
  @CsvSource({
    "-20, 0.038138938570821602, -16.413480464846643",
    "-16.413480464846643, 0.38138938570821603, 16.44550576080394",
    "16.44550576080394, 0.38138938570821602, 41.857148943716481"
  })
  void aCurrentMayPassItsRemovableZeroOverZero(double x, double h, double y) {
    assertConsistent(
        StepChecker.builder(
                RungeKutta.named("radau-iia-5"), scalar(v -> 100 - v / (1 - exp(-v / 13))))
            .tolerances(1e-3, 1e-6)
            .build()
            .check(0, at(x), h, at(y)));
  }
}
