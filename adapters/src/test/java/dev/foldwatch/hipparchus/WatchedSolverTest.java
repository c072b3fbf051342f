package dev.foldwatch.hipparchus;

import static dev.foldwatch.hipparchus.Problems.at;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.Cause;
import dev.foldwatch.FlaggedStep;
import dev.foldwatch.StepMonitor;
import dev.foldwatch.StepSolver;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.analysis.solvers.NewtonRaphsonSolver;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.junit.jupiter.api.Test;

/** Backward Euler on y' = y − y³, where both solvers go straight on as the branch turns. */
class WatchedSolverTest {
  private static void assertWrongRoot(Function<StepMonitor, StepSolver> wrap) {
    List<FlaggedStep> flagged = new CopyOnWriteArrayList<>();
    try (StepMonitor monitor = StepMonitor.builder().listener(flagged::add).build()) {
      StepSolver solver = wrap.apply(monitor);
      solver.solve(0, at(0.001), 0.5);
      assertThat(solver.solve(0, at(0.001), 2)[0]).isCloseTo(-0.001, within(1e-6));
    }
    assertThat(flagged)
        .singleElement()
        .satisfies(
            step -> {
              assertThat(step.result().cause()).contains(Cause.OTHER_ROOT);
              assertThat(step.result().principal().orElseThrow()[0]).isCloseTo(0.708, within(1e-3));
            });
  }

  @Test
  void newtonRaphsonTakesAWrongRoot() {
    assertWrongRoot(
        monitor ->
            WatchedSolver.wrap(
                new NewtonRaphsonSolver(1e-12),
                100,
                (t, x, h) -> new PolynomialFunction(-x[0], 1 - h, 0, h),
                monitor));
  }

  @Test
  void soDoesABracketingSolver() {
    assertWrongRoot(
        monitor ->
            WatchedSolver.wrap(
                new BrentSolver(1e-12),
                100,
                (t, x, h) -> new PolynomialFunction(-x[0], 1 - h, 0, h),
                monitor,
                -0.5,
                0.5));
  }

  @Test
  void soDoesLevenbergMarquardt() {
    assertWrongRoot(
        monitor ->
            WatchedSolver.wrap(
                new LevenbergMarquardtOptimizer(),
                (t, x, h) ->
                    new LeastSquaresBuilder()
                        .model(
                            y -> at((1 - h) * y[0] + h * pow(y[0], 3)),
                            y -> new double[][] {{1 - h + 3 * h * y[0] * y[0]}})
                        .target(x)
                        .start(x)
                        .maxEvaluations(100)
                        .maxIterations(100)
                        .build(),
                monitor));
  }
}
