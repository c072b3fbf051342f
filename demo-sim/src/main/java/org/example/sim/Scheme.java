package org.example.sim;

/** An implicit one-step method, applied to one system. */
public interface Scheme {
  /**
   * Returns the state a step of size h after x, with Newton's method started from a guess of it.
   */
  double[] solve(double[] x, double h, double[] guess, Newton newton);
}
