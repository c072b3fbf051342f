package dev.foldwatch;

/**
 * A one-step method as the equation F(t, x, h, y) = 0 that it solves. At h = 0, y = x is a root.
 */
@FunctionalInterface
public interface StepResidual {
  /** Writes F to {@code residual}, for the step of size h from the state x at time t. */
  void evaluate(double t, double[] x, double h, double[] y, double[] residual);
}
