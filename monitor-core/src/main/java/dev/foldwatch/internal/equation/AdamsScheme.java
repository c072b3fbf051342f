package dev.foldwatch.internal.equation;

import dev.foldwatch.OdeFunction;
import java.util.Arrays;

/**
 * Adams-Moulton with variable steps: y − x is the integral of the polynomial through f at the past
 * points, at x and at y.
 */
final class AdamsScheme implements Scheme {
  private double[] x = {};

  /** The offsets of y, x and the past points, in that order. */
  private double[] nodes = {};

  private double[][] pastRates = {};
  private double[] coefficients = {};
  private double[] forcing = {};

  @Override
  public void bind(Step step, OdeFunction rates) {
    x = step.x();
    int known = step.past().size() + 1;
    if (pastRates.length != known || forcing.length != x.length) {
      nodes = new double[known + 1];
      coefficients = new double[known + 1];
      pastRates = new double[known][x.length];
      forcing = new double[x.length];
    }
    for (int k = 0; k < known; k++) {
      nodes[k + 1] = k == 0 ? 0 : step.past().offsets()[k - 1];
      rates.evaluate(nodes[k + 1], k == 0 ? x : step.past().states()[k - 1], pastRates[k]);
    }
  }

  @Override
  public double gamma(double h) {
    return h == 0 ? 0 : h * meanOfBasis(0, h);
  }

  @Override
  public double[] origin(double h) {
    return x;
  }

  @Override
  public double[] forcing(int stage, double h) {
    Arrays.fill(forcing, 0);
    double own = h == 0 ? 0 : meanOfBasis(0, h);
    for (int k = 0; k < pastRates.length && h != 0; k++) {
      double weight = meanOfBasis(k + 1, h) / own;
      for (int i = 0; i < forcing.length; i++) {
        forcing[i] += weight * pastRates[k][i];
      }
    }
    return forcing;
  }

  /** The mean over the step of a node's Lagrange polynomial, multiplied out in powers of τ/h. */
  private double meanOfBasis(int node, double h) {
    nodes[0] = h;
    Arrays.fill(coefficients, 0);
    coefficients[0] = 1;
    for (int other = 0; other < nodes.length; other++) {
      if (other != node) {
        double gap = nodes[node] - nodes[other];
        for (int power = nodes.length - 1; power >= 0; power--) {
          double lower = power == 0 ? 0 : coefficients[power - 1];
          coefficients[power] = (lower * h - coefficients[power] * nodes[other]) / gap;
        }
      }
    }
    double mean = 0;
    for (int power = 0; power < nodes.length; power++) {
      mean += coefficients[power] / (power + 1);
    }
    return mean;
  }

  @Override
  public boolean takesConstraints() {
    return false;
  }
}
