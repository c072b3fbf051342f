package dev.foldwatch;

/** The right-hand side of y' = f(t, y). */
@FunctionalInterface
public interface OdeFunction {
  /**
   * Writes f(t, y) to {@code dydt}, which arrives filled with zeros. It is also called at states
   * that the run never visits, where NaN and infinity are acceptable answers.
   */
  void evaluate(double t, double[] y, double[] dydt);
}
