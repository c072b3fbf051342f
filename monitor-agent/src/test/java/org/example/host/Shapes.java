package org.example.host;

import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/**
 * Step methods in the shapes that public simulators have. All take backward Euler steps of y' =
 * −y².
 */
public final class Shapes {
  private Shapes() {}

  static double euler(double x, double h) {
    return 2 * x / (1 + sqrt(1 + 4 * h * x));
  }

  interface Rate {
    double at(double t, double y);
  }

  static final class Scalar {
    private boolean fellBack;

    double step(double t, double x, double h, Rate rate) {
      fellBack = t == 2;
      return fellBack ? x + h * rate.at(t, x) : euler(x, h);
    }
  }

  abstract static class Base {
    protected final double[] state = {1, 0};

    abstract double doStep();

    void getRate(double[] y, double[] rate) {
      rate[0] = -y[0] * y[0];
      rate[1] = 1;
    }
  }

  static final class Adaptive extends Base {
    private final double tolerance = 1e-9;

    @Override
    double doStep() {
      double h = 0.1 / state[0];
      state[0] = euler(state[0], h);
      state[1] += h;
      return h;
    }

    double[][] jacobian(double[] y) {
      return new double[][] {{-2 * y[0], 0}, {0, 0}};
    }
  }

  static double[] rates(double[] y) {
    return new double[] {-y[0] * y[0]};
  }

  static void advance(double[] y, double h) {
    advance(y, h, 1);
  }

  static void advance(double[] y, double h, int unused) {
    y[0] = euler(y[0], h);
    h = Double.NaN;
  }

  static void advance(double[] y, int steps) {
    for (int step = 0; step < steps; step++) {
      advance(y, 0.1);
    }
  }

  static final class Picky {
    private double y = 1;

    boolean attempt(double h) {
      y = h > 0.5 ? -7 : euler(y, h);
      if (h > 1) {
        throw new ArithmeticException();
      }
      return h <= 0.5;
    }
  }

  /** BDF 2 with a constant step, started by backward Euler. */
  static final class Backward {
    private double before = Double.NaN;
    private double y = 1;

    void step(double h) {
      double next = Double.isNaN(before) ? euler(y, h) : euler((4 * y - before) / 3, 2 * h / 3);
      before = y;
      y = next;
    }
  }

  public static void main(String[] args) {
    Scalar scalar = new Scalar();
    Base adaptive = new Adaptive();
    Backward backward = new Backward();
    double[] y = {1};
    for (int step = 0; step < 5; step++) {
      y[0] = scalar.step(step, y[0], 1, (t, u) -> -u * u);
      adaptive.doStep();
      backward.step(0.5);
    }
    advance(y, 3);
    for (double h : new double[] {0.7, 2, 0.25}) {
      try {
        new Picky().attempt(h);
      } catch (ArithmeticException rejected) {
        y[0] += h;
      }
    }
    System.out.println(y[0] + " " + adaptive.state[0] + " " + backward.y);
  }

  /** A sweep: eight integrators on four threads, where integrator k takes k steps. */
  public static final class Sweep {
    private Sweep() {}

    public static void main(String[] args) throws Exception {
      ExecutorService pool = Executors.newFixedThreadPool(4);
      List<Callable<Double>> runs = new ArrayList<>();
      IntStream.rangeClosed(1, 8)
          .forEach(
              steps ->
                  runs.add(
                      () -> {
                        Picky picky = new Picky();
                        IntStream.range(0, 1000 * steps).forEach(step -> picky.attempt(0.25));
                        return picky.y;
                      }));
      for (Future<Double> run : pool.invokeAll(runs)) {
        System.out.println(run.get());
      }
      pool.shutdown();
    }
  }
}
