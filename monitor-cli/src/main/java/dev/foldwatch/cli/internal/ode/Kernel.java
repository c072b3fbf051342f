package dev.foldwatch.cli.internal.ode;

/** Some formulas of an .ode file, compiled. It has no state. */
public interface Kernel {
  /** Takes the parameters with the tables after them, and a {@link Work} array. */
  void evaluate(double t, double[] y, double[] parameters, double[] work, double[] values);
}
