package org.example.sim;

/**
 * The variational Taylor method, with p = ∂L/∂v:
 *
 * <pre>
 * y_q − x_q = h/2 (x_v + y_v),    p(y) − p(x) = h/2 (L_q(x) + L_q(y))
 * </pre>
 */
public final class VariationalTaylor implements Scheme {
  private final Mechanics system;
  private final double[][] momenta;
  private final double[][] forces;

  public VariationalTaylor(Mechanics system) {
    this.system = system;
    momenta = new double[2][system.initialState().length / 2];
    forces = new double[2][momenta[0].length];
  }

  /** Writes the residual of the step's equations. */
  public void equations(double[] x, double h, double[] y, double[] residual) {
    int m = x.length / 2;
    system.gradient(x, momenta[0], forces[0]);
    system.gradient(y, momenta[1], forces[1]);
    for (int i = 0; i < m; i++) {
      residual[i] = y[i] - x[i] - h / 2 * (x[m + i] + y[m + i]);
      residual[m + i] = momenta[1][i] - momenta[0][i] - h / 2 * (forces[0][i] + forces[1][i]);
    }
  }

  @Override
  public double[] solve(double[] x, double h, double[] guess, Newton newton) {
    double[] y = guess.clone();
    newton.solve((z, residual) -> equations(x, h, z, residual), y);
    return y;
  }
}
