package dev.foldwatch;

/** A simulator's own solve of one implicit step. */
@FunctionalInterface
public interface StepSolver {
  /** Returns y for the step of size h from the state x at time t. */
  double[] solve(double t, double[] x, double h);
}
