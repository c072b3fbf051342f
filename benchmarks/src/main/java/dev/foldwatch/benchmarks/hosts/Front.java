package dev.foldwatch.benchmarks.hosts;

import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;

/**
 * A stiff Nagumo front on 1,000 cells, which a varying threshold moves back and forth. Its solver
 * has the exact tridiagonal Jacobian. It takes the number of steps.
 */
public final class Front extends Host {
  private static final int CELLS = 1_000;
  private static final int LAST = CELLS - 1;
  private static final double DIFFUSION = 2_000;

  private final double[] rates = new double[CELLS];
  private final double[] upper = new double[CELLS];
  private final double[] corrections = new double[CELLS];

  private Front(double[] start) {
    super(Front::rates, start);
  }

  private static double threshold(double t) {
    return 0.5 + 0.1 * sin(t / 2);
  }

  private static void rates(double t, double[] u, double[] dudt) {
    double threshold = threshold(t);
    for (int i = 0; i < CELLS; i++) {
      double curvature = u[max(0, i - 1)] - 2 * u[i] + u[min(LAST, i + 1)];
      dudt[i] = DIFFUSION * curvature + u[i] * (1 - u[i]) * (u[i] - threshold);
    }
  }

  /** The Thomas algorithm. */
  @Override
  double iterate(double h) {
    model.rates(t, y, rates);
    double threshold = threshold(t);
    double coupling = h * DIFFUSION;
    double ratio = 0;
    double correction = 0;
    for (int i = 0; i < CELLS; i++) {
      double reaction = (2 * (1 + threshold) - 3 * y[i]) * y[i] - threshold;
      double neighbours = i == 0 || i == LAST ? 1 : 2;
      double pivot = 1 - h * reaction + coupling * (neighbours - ratio);
      ratio = coupling / pivot;
      correction = (x[i] - y[i] + h * rates[i] + coupling * correction) / pivot;
      upper[i] = ratio;
      corrections[i] = correction;
    }
    double largest = 0;
    correction = 0;
    for (int i = LAST; i >= 0; i--) {
      correction = corrections[i] + upper[i] * correction;
      y[i] += correction;
      largest = max(largest, abs(correction));
    }
    return largest;
  }

  public static void main(String[] args) {
    double[] start = new double[CELLS];
    Arrays.setAll(start, i -> 1 / (1 + exp((i - LAST / 2.0) / sqrt(2 * DIFFUSION))));
    Host host = new Front(start);
    for (int left = Integer.parseInt(args[0]); left > 0; left--) {
      host.step(0.02);
    }
  }
}
