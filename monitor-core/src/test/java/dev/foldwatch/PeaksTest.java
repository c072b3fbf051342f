package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static dev.foldwatch.Models.scalar;
import static dev.foldwatch.Steps.assertConsistent;
import static dev.foldwatch.Steps.assertCritical;
import static dev.foldwatch.Steps.euler;
import static dev.foldwatch.Steps.firstFold;
import static dev.foldwatch.Steps.firstRoot;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Narrow peaks in f, which neither end of a step shows. */
class PeaksTest {
  private static double gaussian(double y, double centre, double halfWidth) {
    return exp(-pow((y - centre) / halfWidth, 2));
  }

  /** Water that cools towards 253 K, with its latent heat as a peak in the heat capacity. */
  private static DoubleUnaryOperator freezing(double halfWidth) {
    return y -> (253 - y) / (1 + 80 / (halfWidth * sqrt(PI)) * gaussian(y, 273.15, halfWidth));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 285.5, 1", "0.25, 279.7, 0.5", "0.1, 276.15, 0.2"})
  void aRootThatSkipsTheLatentHeatIsAnotherRoot(double halfWidth, double x, double h) {
    DoubleUnaryOperator f = freezing(halfWidth);
    DoubleUnaryOperator g = y -> y - x - h * f.applyAsDouble(y);
    StepChecker.Builder water = euler(scalar(f));
    assertConsistent(water.build().check(0, at(x), h, at(firstRoot(g, x, 253))));
    assertThat(water.build().check(0, at(x), h, at(firstRoot(g, 253, x))).cause())
        .contains(Cause.OTHER_ROOT);
  }

  @Test
  void aMonitorFlagsTheSkippedLatentHeatToo() {
    StepMonitor monitor = StepMonitor.builder().build();
    try (monitor) {
      monitor
          .watch("water", euler(scalar(freezing(0.5))).build())
          .step(0, at(285.5), 1, at(269.25));
    }
    assertThat(monitor.summary().count(Verdict.OFF_BRANCH)).isEqualTo(1);
  }

  @Test
  void aPeakInTheHeatCapacityOfSteelFoldsTheBranch() {
    DoubleUnaryOperator f =
        y -> 1e-9 * (pow(1400, 4) - pow(y, 4)) / (650 + 4350 * gaussian(y, 1008, 5));
    double y = firstRoot(u -> u - 827 - 1555 * f.applyAsDouble(u), 827, 1400);
    assertCritical(
        euler(scalar(f)).build().check(0, at(827), 1555, at(y)),
        Cause.FOLD,
        firstFold(f, 827, 1400));
  }

  /** Without the peak, y moves by exactly 1 from x. With it, that is never the principal root. */
  @Property(tries = 300, seed = "1")
  void aPeakOfTheStatedWidthThatDoublesOrHalvesTheRateIsAlwaysSeen(@ForAll Random random) {
    double x = random.nextBoolean() ? random.nextDouble(-2, 2) : random.nextDouble(-400, 400);
    double halfWidth = max(0.01, 2e-4 * (abs(x) + 1));
    double centre = x + random.nextDouble(4 * halfWidth, 1 - 3 * halfWidth);
    double power = random.nextBoolean() ? 1 : -1;
    DoubleUnaryOperator f = y -> pow(1 + gaussian(y, centre, halfWidth), power);
    StepResult result = euler(scalar(f)).build().check(0, at(x), 1, at(x + 1));
    double fold = firstFold(f, x, x + 1);
    if (fold < 1) {
      assertCritical(result, Cause.FOLD, fold);
    } else {
      assertThat(result.principal().orElseThrow()[0])
          .isCloseTo(firstRoot(y -> y - x - f.applyAsDouble(y), x, x + 1), within(1e-6));
    }
  }

  /** At s = 0 the residual is zero whatever f is, so this peak's tail shows only just after it. */
  @ParameterizedTest
  @CsvSource({"1, 1e-3", "10, 1e-5"})
  void aPeakThatBeginsAtXIsSeen(double height, double halfWidth) {
    DoubleUnaryOperator f = y -> 1 + height * gaussian(y, 1 + 3 * halfWidth, halfWidth);
    assertCritical(
        euler(scalar(f)).build().check(0, at(1), 0.15, at(1.15)),
        Cause.FOLD,
        firstFold(f, 1, 1 + 10 * halfWidth));
  }

  /** These peaks are too narrow to be sampled, so only the way back from y shows them. */
  @ParameterizedTest
  @ValueSource(doubles = {280, 281, 282, 283, 284, 285, 286})
  void aRootInsideAPeakThatTheTrackerJumpedIsConsistent(double x) {
    DoubleUnaryOperator f = freezing(0.02);
    double y = firstRoot(u -> u - x - f.applyAsDouble(u), x, 253);
    assertConsistent(euler(scalar(f)).build().check(0, at(x), 1, at(y)));
  }
}
