package org.example.sim;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.List;

/** L = α'² + β'²/2 + α'β' cos(α − β) + g (2 cos α + cos β), from nearly upright. */
public final class DoublePendulum implements Mechanics {
  private static final double GRAVITY = 9.81;

  @Override
  public List<String> names() {
    return List.of("alpha", "beta", "alpha'", "beta'");
  }

  @Override
  public double[] initialState() {
    return new double[] {0.9 * Math.PI, Math.PI, 0.7, 0.4};
  }

  @Override
  public void rates(double[] y, double[] dydt) {
    double coupling = cos(y[0] - y[1]);
    double twist = sin(y[0] - y[1]);
    double inner = -y[3] * y[3] * twist - 2 * GRAVITY * sin(y[0]);
    double outer = y[2] * y[2] * twist - GRAVITY * sin(y[1]);
    double determinant = 2 - coupling * coupling;
    dydt[0] = y[2];
    dydt[1] = y[3];
    dydt[2] = (inner - coupling * outer) / determinant;
    dydt[3] = (2 * outer - coupling * inner) / determinant;
  }

  @Override
  public void gradient(double[] state, double[] momenta, double[] forces) {
    double coupling = cos(state[0] - state[1]);
    double torque = state[2] * state[3] * sin(state[0] - state[1]);
    momenta[0] = 2 * state[2] + state[3] * coupling;
    momenta[1] = state[3] + state[2] * coupling;
    forces[0] = -torque - 2 * GRAVITY * sin(state[0]);
    forces[1] = torque - GRAVITY * sin(state[1]);
  }
}
