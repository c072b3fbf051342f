package dev.foldwatch.internal.equation;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * BDF with variable steps: the polynomial through the past points, x and y has the slope f at y.
 *
 * <p>With Q the polynomial through the past points and x, and τ their offsets, that reads
 *
 * <pre>
 * y − (Q(h) − γ Q'(h)) = γ f(t + h, y),    1/γ = Σ 1/(h − τ).
 * </pre>
 *
 * <p>Every term follows h, so that the branch starts at x. The origin of the full step may already
 * lie beyond a pole of f, and a branch that started there would pass the wrong root.
 */
final class BdfScheme implements Scheme {
  private double[] nodes = {};
  private double[][] differences = {};
  private double[] origin = {};

  @Override
  public void bind(Step step, OdeFunction rates) {
    int points = step.past().size() + 1;
    int n = step.x().length;
    if (nodes.length != points || origin.length != n) {
      nodes = new double[points];
      differences = new double[points][n];
      origin = new double[n];
    }
    for (int k = 0; k < points; k++) {
      nodes[k] = k == 0 ? 0 : step.past().offsets()[k - 1];
      Vectors.copy(k == 0 ? step.x() : step.past().states()[k - 1], differences[k]);
    }
    for (int order = 1; order < points; order++) {
      for (int k = points - 1; k >= order; k--) {
        for (int i = 0; i < n; i++) {
          differences[k][i] =
              (differences[k][i] - differences[k - 1][i]) / (nodes[k] - nodes[k - order]);
        }
      }
    }
  }

  @Override
  public Family family() {
    return Family.BDF;
  }

  @Override
  public double gamma(double h) {
    double sum = 1;
    for (int k = 1; k < nodes.length; k++) {
      sum += h / (h - nodes[k]);
    }
    return h / sum;
  }

  @Override
  public double[] origin(double h) {
    Vectors.copy(differences[0], origin);
    double gamma = gamma(h);
    double basis = 1;
    double basisSlope = 0;
    for (int k = 1; k < nodes.length; k++) {
      basisSlope = basisSlope * (h - nodes[k - 1]) + basis;
      basis *= h - nodes[k - 1];
      for (int i = 0; i < origin.length; i++) {
        origin[i] += (basis - gamma * basisSlope) * differences[k][i];
      }
    }
    return origin;
  }

  @Override
  public double @Nullable [] forcing(int stage, double h) {
    return null;
  }

  @Override
  public boolean takesConstraints() {
    return true;
  }
}
