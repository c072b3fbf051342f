package dev.foldwatch.benchmarks.hosts;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

/** The double pendulum at h = 10⁻⁴, which is not stiff. It takes the number of steps. */
public final class Swing implements Host.Rates {
  private static final double GRAVITY = 9.81;

  private Swing() {}

  @Override
  public void rates(double t, double[] y, double[] dydt) {
    double cosine = cos(y[0] - y[1]);
    double sine = sin(y[0] - y[1]);
    double upper = -2 * GRAVITY * sin(y[0]) - sine * y[3] * y[3];
    double lower = sine * y[2] * y[2] - GRAVITY * sin(y[1]);
    double determinant = 2 - cosine * cosine;
    dydt[0] = y[2];
    dydt[1] = y[3];
    dydt[2] = (upper - cosine * lower) / determinant;
    dydt[3] = (2 * lower - cosine * upper) / determinant;
  }

  public static void main(String[] args) {
    Host host = new DenseHost(new Swing(), 1e-7, 0.9 * PI, PI, 0.7, 0.4);
    for (int left = Integer.parseInt(args[0]); left > 0; left--) {
      host.step(1e-4);
    }
  }
}
