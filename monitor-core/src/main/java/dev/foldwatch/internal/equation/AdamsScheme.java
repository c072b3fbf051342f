package dev.foldwatch.internal.equation;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/**
 * Adams-Moulton with variable steps: y − x is the integral of the polynomial through f at the past
 * points, at x and at y.
 */
public final class AdamsScheme implements Scheme {
  private final boolean ratesGiven;
  private double[] x = {};

  /** The offsets of y, x and the past points, in that order. */
  private double[] nodes = {};

  private double[][] pastRates = {};
  private double[] coefficients = {};
  private double[] forcing = {};

  /**
   * With {@code ratesGiven}, a step's past holds values of f in place of states, from offset 0 on.
   */
  public AdamsScheme(boolean ratesGiven) {
    this.ratesGiven = ratesGiven;
  }

  @Override
  public void bind(Step step, OdeFunction rates) {
    x = step.x();
    Past past = ratesGiven ? step.past() : step.past().after(x, 0, Integer.MAX_VALUE);
    if (nodes.length != past.size() + 1 || forcing.length != x.length) {
      nodes = new double[past.size() + 1];
      coefficients = new double[nodes.length];
      pastRates = new double[past.size()][x.length];
      forcing = new double[x.length];
    }
    for (int k = 0; k < past.size(); k++) {
      nodes[k + 1] = past.offsets()[k];
      if (ratesGiven) {
        Vectors.copy(past.states()[k], pastRates[k]);
      } else {
        rates.evaluate(nodes[k + 1], past.states()[k], pastRates[k]);
      }
    }
  }

  @Override
  public Family family() {
    return ratesGiven ? Family.ADAMS_WITH_RATES : Family.ADAMS;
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
