package dev.foldwatch;

/**
 * A model of the command line that is M y' = f(t, y) and not y' = f(t, y). Its class implements
 * this beside {@link OdeFunction}.
 */
public interface Dae {
  /** The constant M, with a row and a column for each component. It may be singular. */
  double[][] massMatrix();
}
