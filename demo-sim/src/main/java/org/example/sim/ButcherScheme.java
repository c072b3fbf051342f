package org.example.sim;

import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;

/** A Runge-Kutta method, solved for all its stage values at once. */
public final class ButcherScheme implements Scheme {
  /** The methods on offer. */
  public static final List<String> NAMES =
      List.of(
          "backward-euler",
          "trapezoidal",
          "tr-bdf2",
          "radau-iia-3",
          "radau-iia-5",
          "gauss-legendre-4",
          "gauss-legendre-6");

  private final String name;
  private final Dynamics system;
  private final double[][] a;
  private final double[] b;
  private final double[][] rates;
  private final double[] stage;

  public ButcherScheme(String name, Dynamics system) {
    this.name = name;
    this.system = system;
    a = matrix(name);
    b =
        switch (name) {
          case "gauss-legendre-4" -> new double[] {0.5, 0.5};
          case "gauss-legendre-6" -> new double[] {5 / 18.0, 8 / 18.0, 5 / 18.0};
          default -> a[a.length - 1];
        };
    stage = system.initialState();
    rates = new double[a.length][stage.length];
  }

  private static double[][] matrix(String name) {
    double g = 2 - sqrt(2);
    double p = sqrt(6);
    double q = sqrt(15);
    return switch (name) {
      case "backward-euler" -> new double[][] {{1}};
      case "trapezoidal" -> new double[][] {{0, 0}, {0.5, 0.5}};
      case "tr-bdf2" ->
          new double[][] {
            {0, 0, 0}, {g / 2, g / 2, 0}, {0.5 / (2 - g), 0.5 / (2 - g), (1 - g) / (2 - g)}
          };
      case "radau-iia-3" -> new double[][] {{5 / 12.0, -1 / 12.0}, {3 / 4.0, 1 / 4.0}};
      case "radau-iia-5" ->
          new double[][] {
            {11 / 45.0 - 7 * p / 360, 37 / 225.0 - 169 * p / 1800, p / 75 - 2 / 225.0},
            {37 / 225.0 + 169 * p / 1800, 11 / 45.0 + 7 * p / 360, -p / 75 - 2 / 225.0},
            {4 / 9.0 - p / 36, 4 / 9.0 + p / 36, 1 / 9.0}
          };
      case "gauss-legendre-4" ->
          new double[][] {{0.25, 0.25 - sqrt(3) / 6}, {0.25 + sqrt(3) / 6, 0.25}};
      case "gauss-legendre-6" ->
          new double[][] {
            {5 / 36.0, 2 / 9.0 - q / 15, 5 / 36.0 - q / 30},
            {5 / 36.0 + q / 24, 2 / 9.0, 5 / 36.0 - q / 24},
            {5 / 36.0 + q / 30, 2 / 9.0 + q / 15, 5 / 36.0}
          };
      default ->
          throw new IllegalArgumentException(
              "Unknown method " + name + ". Use variational-taylor or one of " + NAMES + ".");
    };
  }

  /** The method's name. */
  public String name() {
    return name;
  }

  @Override
  public double[] solve(double[] x, double h, double[] guess, Newton newton) {
    int n = x.length;
    double[] stages = new double[a.length * n];
    for (int i = 0; i < a.length; i++) {
      System.arraycopy(guess, 0, stages, i * n, n);
    }
    newton.solve(
        (z, residual) -> {
          evaluate(z);
          for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < n; k++) {
              residual[i * n + k] = z[i * n + k] - x[k] - h * combine(a[i], k);
            }
          }
        },
        stages);
    evaluate(stages);
    double[] y = new double[n];
    Arrays.setAll(y, k -> x[k] + h * combine(b, k));
    return y;
  }

  private void evaluate(double[] stages) {
    for (int i = 0; i < a.length; i++) {
      System.arraycopy(stages, i * stage.length, stage, 0, stage.length);
      system.rates(stage, rates[i]);
    }
  }

  private double combine(double[] weights, int component) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j] * rates[j][component];
    }
    return sum;
  }
}
