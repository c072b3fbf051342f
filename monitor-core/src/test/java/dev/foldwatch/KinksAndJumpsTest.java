package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static dev.foldwatch.Steps.assertConsistent;
import static dev.foldwatch.Steps.euler;
import static java.lang.Math.ceil;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that are smooth only in pieces. */
class KinksAndJumpsTest {
  /** Beside a jump, the noise that is measured lets Newton's method stagnate far from any root. */
  @Test
  void whatIsCalledTheRootOfAStaircaseSolvesItsEquation() {
    Random random = new Random(5);
    int judged = 0;
    for (int trial = 0; trial < 600; trial++) {
      double rise = random.nextDouble(-1, 1);
      double tread = random.nextDouble(0.3, 1);
      double x = random.nextDouble(1, 2);
      DoubleUnaryOperator f = y -> -y * (2 + sin(rise * ceil(y / tread)));
      Optional<double[]> root =
          Steps.euler(Models.scalar(f)).build().check(0, at(x), 1, at(x)).principal();
      if (root.isPresent()) {
        judged++;
        assertThat(x + f.applyAsDouble(root.get()[0])).isCloseTo(root.get()[0], within(1e-2));
      }
    }
    assertThat(judged).isGreaterThan(20);
  }

  /** f never rises with y, so each step has one root: the linear one, clamped. */
  @ParameterizedTest
  @ValueSource(doubles = {1e4, 1e6})
  void aStiffActuatorMayRunIntoItsSlewLimit(double gain) {
    OdeFunction f = (t, y, dydt) -> dydt[0] = max(-1, min(1, gain * (2 * sin(t) - y[0])));
    double h = 0.1;
    double x = 0;
    for (int step = 0; step < 25; step++) {
      double free = (x + h * gain * 2 * sin(step * h + h)) / (1 + h * gain);
      double y = max(x - h, min(x + h, free));
      assertConsistent(euler(f).build().check(step * h, at(x), h, at(y)));
      x = y;
    }
  }

  /** dF/dy is 1 throughout, and only the root itself shows the pole. */
  @ParameterizedTest
  @CsvSource({"1, 1.25", "1, 1.003", "2, 1.25", "2, 3", "5, 1.003", "151, 1.5"})
  void aPoleInTimeIsNoJump(int power, double h) {
    StepResidual linear =
        (t, x, size, y, residual) -> residual[0] = y[0] - x[0] / pow(1 - size, power);
    OdeFunction forced = (t, y, dydt) -> dydt[0] = 1 / pow(t - 1, power);
    for (StepResult result :
        List.of(
            StepChecker.builder(linear).build().check(0, at(1), h, at(1 / pow(1 - h, power))),
            euler(forced).build().check(0, at(1), h, at(1 + h / pow(h - 1, power))))) {
      if (power < 100) {
        Steps.assertCritical(result, Cause.BLOW_UP, 1);
      }
      assertThat(result.verdict())
          .as("also where it overflows first")
          .isIn(Verdict.INVALID_STEP, Verdict.UNDECIDED);
    }
  }

  @Test
  void theLimitMovesWithTimeInAResidualToo() {
    StepResidual actuator =
        (t, x, h, y, residual) ->
            residual[0] = y[0] - x[0] - h * max(-1, min(1, 1e4 * (2 * sin(t + h) - y[0])));
    double x = 2 * sin(1.1);
    assertConsistent(
        StepChecker.builder(actuator)
            .build()
            .check(1.1, at(x), 0.016, at((x + 320 * sin(1.116)) / 161)));
  }

  /** Both diodes only dissipate, so the branch is regular. */
  @ParameterizedTest
  @CsvSource({"0.37, 3.7, 8.9, 0.42", "0.094, 4.4, 6.3, 0.49"})
  void aStrideMayEndOnTheKinkOfADiode(double t, double first, double second, double h) {
    OdeFunction doubler =
        (time, y, dydt) -> {
          double node = 5 * sin(6 * time) + y[0];
          double forward = 1e4 * max(node - y[1] - 0.6, 0);
          dydt[0] = 1e4 * max(-node - 0.6, 0) - forward;
          dydt[1] = forward - 0.2 * y[1];
        };
    assertThat(euler(doubler).build().criticalStep(t, at(first, second), h)).isEmpty();
  }

  /**
   * The constraint's slope is 1 on one side of x and 101 on the other, however short the stride.
   */
  @ParameterizedTest
  @ValueSource(doubles = {-1, 1})
  void aConstraintMayStartOnAKink(double rate) {
    OdeFunction f =
        (t, y, dydt) -> {
          dydt[0] = rate;
          dydt[1] = y[1] + 100 * min(y[1] - 1, 0) - y[0];
        };
    assertConsistent(
        euler(f)
            .massMatrix(new double[][] {{1, 0}, {0, 0}})
            .build()
            .check(0, at(1, 1), 0.5, at(1 + rate / 2, rate > 0 ? 1.5 : 100.5 / 101)));
  }

  /** The root is unique and bounded, so the jump in f may leave it undecided, but never flagged. */
  @Test
  void aSwitchThatStartsAComponentFromZeroIsNoBlowUp() {
    OdeFunction synapse =
        (t, y, dydt) -> {
          dydt[0] = y[1];
          dydt[1] = -y[0];
          dydt[2] = (y[0] > 0.5 ? 2 * (1 - y[2]) : 0) - y[2];
        };
    double h = 0.02;
    double turn = 2 * Math.atan(h / 2);
    for (int k = 0; k < 30; k++) {
      double phase = Math.asin(0.485 + k * 0.0005);
      double[] y = {sin(phase + turn), cos(phase + turn), h / (1 + 1.5 * h)};
      assertThat(
              Models.checker("trapezoidal", synapse)
                  .check(0, at(sin(phase), cos(phase), 0), h, y)
                  .verdict())
          .isIn(Verdict.CONSISTENT, Verdict.UNDECIDED);
    }
  }

  /** Once the source is on, y + y³ = x + source at h = 1, which has one root. */
  @ParameterizedTest
  @CsvSource({"0, 2, 1", "0, 1010, 10", "1, 9, 2", "1, -11, -2"})
  void theRootMovesWithASourceThatJumpsInTime(double x, double source, double y) {
    StepChecker.Builder relay =
        euler((t, u, dudt) -> dudt[0] = (t > 0.37 ? source : 0) - pow(u[0], 3));
    assertConsistent(relay.build().check(0, at(x), 1, at(y)));
    assertThat(relay.build().check(0, at(x), 1, at(x)).cause()).contains(Cause.NOT_A_ROOT);
  }
}
