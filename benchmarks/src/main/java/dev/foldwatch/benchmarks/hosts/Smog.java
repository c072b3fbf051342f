package dev.foldwatch.benchmarks.hosts;

import static java.lang.Math.sin;

/** The stiff HIRES kinetics under a light that slowly varies. It takes the number of steps. */
public final class Smog implements Host.Rates {

  /** The same model as a file. */
  public static final String ODE =
      """
      a' = -1.71*a + 0.43*b + 8.32*c + 7e-4*(1 + 30*sin(t/400)^2)
      b' = 1.71*a - 8.75*b
      c' = -10.03*c + 0.43*d + 0.035*p
      d' = 8.32*b + 1.71*c - 1.12*d
      p' = -1.745*p + 0.43*(q + r)
      q' = -280*q*s + 0.69*(d + r) + 1.71*p - 0.45*q
      r' = 280*q*s - 1.81*r
      s' = 1.81*r - 280*q*s
      """;

  @Override
  public void rates(double t, double[] y, double[] dydt) {
    double daylight = sin(t / 400);
    double binding = 280 * y[5] * y[7];
    dydt[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 7e-4 * (1 + 30 * daylight * daylight);
    dydt[1] = 1.71 * y[0] - 8.75 * y[1];
    dydt[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
    dydt[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
    dydt[4] = -1.745 * y[4] + 0.43 * (y[5] + y[6]);
    dydt[5] = -binding + 0.69 * (y[3] + y[6]) + 1.71 * y[4] - 0.45 * y[5];
    dydt[6] = binding - 1.81 * y[6];
    dydt[7] = -dydt[6];
  }

  public static double[] start() {
    return new double[] {1, 0, 0, 0, 0, 0, 0, 0.0057};
  }

  public static void main(String[] args) {
    Host host = new DenseHost(new Smog(), 1e-9, start());
    int steps = Integer.parseInt(args[0]);
    for (int step = 0; step < steps; step++) {
      // The first unit of time holds a transient.
      host.step(step < 100 ? 0.01 : 0.5);
    }
  }
}
