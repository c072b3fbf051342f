package dev.foldwatch;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Roots and folds of backward Euler that are found without the checker. */
final class Steps {
  private static final int GRID = 100_000;

  private Steps() {}

  static StepChecker.Builder euler(OdeFunction f) {
    return StepChecker.builder(RungeKutta.named("backward-euler"), f);
  }

  /** Newmark's average acceleration method for q'' = force(q), in the state (q, v, a). */
  static StepResidual newmark(DoubleUnaryOperator force) {
    return (t, x, h, y, residual) -> {
      double acceleration = 4 / (h * h) * (y[0] - x[0] - h * x[1]) - x[2];
      residual[0] = acceleration - force.applyAsDouble(y[0]);
      residual[1] = y[1] - x[1] - h / 2 * (x[2] + acceleration);
      residual[2] = y[2] - acceleration;
    };
  }

  /** The root of y = x + h f(y) by fixed-point iteration. A contraction's root is principal. */
  static double[] fixedPoint(OdeFunction f, double[] x, double h) {
    double[] y = x.clone();
    double[] rates = new double[x.length];
    for (int iteration = 0; iteration < 400; iteration++) {
      f.evaluate(h, y, rates);
      Arrays.setAll(y, i -> x[i] + h * rates[i]);
    }
    f.evaluate(h, y, rates);
    assertThat(tabulate(x.length, i -> x[i] + h * rates[i])).containsExactly(y, within(1e-11));
    return y;
  }

  /** The first sign change of g on the way from one value to another. */
  static double firstRoot(DoubleUnaryOperator g, double from, double to) {
    boolean positive = g.applyAsDouble(from) > 0;
    double root = from;
    for (double gap = (to - from) / GRID; root + gap != root; gap /= 2) {
      while ((g.applyAsDouble(root + gap) > 0) == positive) {
        root += gap;
        if ((to - root) * gap < 0) {
          throw new AssertionError("no sign change");
        }
      }
    }
    return root;
  }

  /** The first maximum of the branch h(y) = (y − x)/f(y), or else its value at the end. */
  static double firstFold(DoubleUnaryOperator f, double x, double end) {
    double highest = 0;
    for (int k = 1; k <= GRID; k++) {
      double move = (end - x) * k / GRID;
      double h = move / f.applyAsDouble(x + move);
      if (h < highest) {
        break;
      }
      highest = h;
    }
    return highest;
  }

  static void assertConsistent(StepResult result) {
    assertThat(result.verdict()).as(result::message).isEqualTo(Verdict.CONSISTENT);
  }

  static void assertCritical(StepResult result, Cause cause, double h) {
    assertThat(result.cause()).as(result::message).contains(cause);
    assertThat(result.criticalStep().orElseThrow()).isCloseTo(h, withinPercentage(0.01));
  }
}
