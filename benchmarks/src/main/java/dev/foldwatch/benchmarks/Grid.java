package dev.foldwatch.benchmarks;

import static java.lang.Math.cos;
import static java.lang.Math.sqrt;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.RungeKutta;
import dev.foldwatch.StepChecker;
import dev.foldwatch.StepResult;
import dev.foldwatch.Verdict;
import java.util.stream.IntStream;

/**
 * u' = Δu / 100 + u² on the unit square, with no flux at its edges. From u = 1, backward Euler has
 * the roots (1 ± √(1 − 4h))/2h, and a fold at h = 1/4.
 */
final class Grid implements OdeFunction {
  private final int side;
  private final double amplitude;
  private final double diffusion;

  /** Takes the relative height of a wave in every state, which is 0 for uniform ones. */
  Grid(int side, double amplitude) {
    this.side = side;
    this.amplitude = amplitude;
    diffusion = 0.01 * side * side;
  }

  @Override
  public void evaluate(double t, double[] u, double[] dudt) {
    for (int row = 0, k = 0; row < side; row++) {
      for (int column = 0; column < side; column++, k++) {
        double around =
            u[column > 0 ? k - 1 : k]
                + u[column < side - 1 ? k + 1 : k]
                + u[row > 0 ? k - side : k]
                + u[row < side - 1 ? k + side : k];
        dudt[k] = diffusion * (around - 4 * u[k]) + u[k] * u[k];
      }
    }
  }

  double[] state(double mean) {
    return IntStream.range(0, side * side)
        .mapToDouble(k -> mean * (1 + amplitude * wave(k % side) * wave(k / side)))
        .toArray();
  }

  private double wave(int cell) {
    return cos(Math.PI * (cell + 0.5) / side);
  }

  /** Has a new checker judge two good steps, a wrong root, and two steps past the fold. */
  void checkFiveSteps() {
    StepChecker checker = StepChecker.builder(RungeKutta.named("backward-euler"), this).build();
    expect(Verdict.CONSISTENT, checkRoot(checker, 0.1, -1));
    expect(Verdict.CONSISTENT, checkRoot(checker, 0.2, -1));
    expect(Verdict.OFF_BRANCH, checkRoot(checker, 0.2, 1));
    expect(Verdict.INVALID_STEP, checker.check(0, state(1), 0.3, state(1)));
    expect(Verdict.INVALID_STEP, checker.check(0, state(1), 0.5, state(1)));
  }

  /** Any y is a root of the step from x = y − h f(y), so no solver is needed. */
  private StepResult checkRoot(StepChecker checker, double h, int sign) {
    double[] y = state((1 + sign * sqrt(1 - 4 * h)) / (2 * h));
    double[] rates = new double[y.length];
    evaluate(0, y, rates);
    double[] x = IntStream.range(0, y.length).mapToDouble(k -> y[k] - h * rates[k]).toArray();
    return checker.check(0, x, h, y);
  }

  static void expect(Verdict verdict, StepResult result) {
    if (result.verdict() != verdict) {
      throw new IllegalStateException("Expected " + verdict + ", but: " + result.message());
    }
  }
}
