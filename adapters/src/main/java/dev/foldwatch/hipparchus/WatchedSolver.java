package dev.foldwatch.hipparchus;

import dev.foldwatch.StepChecker;
import dev.foldwatch.StepMonitor;
import dev.foldwatch.StepResidual;
import dev.foldwatch.StepSolver;
import dev.foldwatch.Watch;
import dev.foldwatch.internal.linear.Vectors;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BaseUnivariateSolver;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;

/**
 * Steps solved by Hipparchus's root finders and optimisers, with each result handed to a monitor.
 * The step's equation is written once, in the form that the solver takes, and the check uses the
 * same.
 */
public final class WatchedSolver {
  private WatchedSolver() {}

  /**
   * Poses the equation of a step.
   *
   * @param <P> the form that the solver takes
   */
  @FunctionalInterface
  public interface Equation<P> {
    /** The equation for y in the step of size h from x at time t. At h = 0, y = x must solve it. */
    P pose(double t, double[] x, double h);
  }

  /**
   * Steps one component with a root finder that starts from x, such as {@code NewtonRaphsonSolver}.
   */
  public static <F extends UnivariateFunction> StepSolver wrap(
      BaseUnivariateSolver<F> solver,
      int maxEvaluations,
      Equation<F> equation,
      StepMonitor monitor) {
    return wrap(solver, maxEvaluations, equation, monitor, Double.NaN, Double.NaN);
  }

  /** Does the same for a root finder that needs an interval, such as {@code BrentSolver}. */
  public static <F extends UnivariateFunction> StepSolver wrap(
      BaseUnivariateSolver<F> solver,
      int maxEvaluations,
      Equation<F> equation,
      StepMonitor monitor,
      double min,
      double max) {
    return watch(
            solver,
            monitor,
            (t, x, h, y, residual) -> residual[0] = equation.pose(t, x, h).value(y[0]))
        .wrap(
            (t, x, h) -> {
              if (x.length != 1) {
                throw new IllegalArgumentException(
                    "A root finder steps one component, not "
                        + x.length
                        + ". Use a least-squares optimiser.");
              }
              return new double[] {
                solver.solve(maxEvaluations, equation.pose(t, x, h), min, max, x[0])
              };
            });
  }

  /** Steps with a least-squares optimiser. The problem has one residual for each component. */
  public static StepSolver wrap(
      LeastSquaresOptimizer optimizer,
      Equation<LeastSquaresProblem> equation,
      StepMonitor monitor) {
    return watch(
            optimizer,
            monitor,
            (t, x, h, y, residual) ->
                Vectors.copy(
                    equation
                        .pose(t, x, h)
                        .evaluate(new ArrayRealVector(y))
                        .getResiduals()
                        .toArray(),
                    residual))
        .wrap(
            (t, x, h) -> {
              LeastSquaresProblem problem = equation.pose(t, x, h);
              if (problem.getObservationSize() != x.length) {
                throw new IllegalArgumentException(
                    "The problem has "
                        + problem.getObservationSize()
                        + " residuals for "
                        + x.length
                        + " components. Give one for each.");
              }
              return optimizer.optimize(problem).getPoint().toArray();
            });
  }

  private static Watch watch(Object solver, StepMonitor monitor, StepResidual residual) {
    return monitor.watch(solver.getClass().getSimpleName(), StepChecker.builder(residual).build());
  }
}
