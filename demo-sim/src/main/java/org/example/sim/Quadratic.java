package org.example.sim;

import java.util.List;

/** q' = q², from q = 1. */
public final class Quadratic implements Dynamics {
  @Override
  public List<String> names() {
    return List.of("q");
  }

  @Override
  public double[] initialState() {
    return new double[] {1};
  }

  @Override
  public void rates(double[] y, double[] dydt) {
    dydt[0] = y[0] * y[0];
  }
}
