package dev.foldwatch.benchmarks;

import static java.lang.Math.abs;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.SplineInterpolator;

/**
 * A host that solves y' = s(t) − y² by backward Euler, where s is a spline through each hour of a
 * year. It takes the number of steps, and prints how many nanoseconds they took.
 */
public final class BigTable {
  static final String HOOK =
      """
      step = dev.foldwatch.benchmarks.BigTable#step
      method = backward-euler
      t = this.t
      x = this.y
      h = arg0
      y = this.y
      f = this.model.rate(t, y)
      rtol = 1e-3
      atol = 1e-6
      """;

  private final Forced model = new Forced();
  private double t;
  private double y = 1;

  private BigTable() {}

  private static final class Forced {
    private final UnivariateFunction forcing;

    Forced() {
      double[] hours = IntStream.range(0, 8_760).asDoubleStream().toArray();
      double[] values = Arrays.stream(hours).map(hour -> 2 + sin(hour / 24)).toArray();
      forcing = new SplineInterpolator().interpolate(hours, values);
    }

    double rate(double t, double y) {
      return forcing.value(t) - y * y;
    }
  }

  private void step(double h) {
    double z = y;
    for (double change = z; abs(change) > 1e-13 * abs(z); z -= change) {
      double rate = model.rate(t + h, z);
      double slope = (model.rate(t + h, z * (1 + 1e-7)) - rate) / (z * 1e-7);
      change = (z - y - h * rate) / (1 - h * slope);
    }
    y = z;
    t += h;
  }

  public static void main(String[] args) {
    BigTable host = new BigTable();
    int steps = Integer.parseInt(args[0]);
    long start = System.nanoTime();
    for (int step = 0; step < steps; step++) {
      host.step(0.1);
    }
    System.out.println(System.nanoTime() - start);
  }
}
