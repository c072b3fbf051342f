package org.example.sim;

import java.util.List;

/** L = v²/2 − q³/3, from rest at q = 1. */
public final class CubicSpring implements Mechanics {
  @Override
  public List<String> names() {
    return List.of("q", "v");
  }

  @Override
  public double[] initialState() {
    return new double[] {1, 0};
  }

  @Override
  public void rates(double[] y, double[] dydt) {
    dydt[0] = y[1];
    dydt[1] = -y[0] * y[0];
  }

  @Override
  public void gradient(double[] state, double[] momenta, double[] forces) {
    momenta[0] = state[1];
    forces[0] = -state[0] * state[0];
  }
}
