package dev.foldwatch.cli.internal.ode;

/** The compiled form of an .ode file. It has no state. */
interface Kernel {
  /** Takes {@code work} with room for each named expression. */
  void evaluate(double t, double[] y, double[] parameters, double[] work, double[] dydt);
}
