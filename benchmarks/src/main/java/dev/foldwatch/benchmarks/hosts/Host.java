package dev.foldwatch.benchmarks.hosts;

/** A plain simulator that takes backward Euler steps, and knows nothing of Foldwatch. */
public abstract class Host {
  /** The hook file for all of them. */
  public static final String HOOK =
      """
      step = dev.foldwatch.benchmarks.hosts.Host#step
      method = backward-euler
      t = this.t
      x = this.y
      h = arg0
      y = this.y
      f = this.model.rates(t, y, dydt)
      """;

  /** Newton's method stops at a correction below this. */
  static final double TOLERANCE = 1e-10;

  /** The right-hand side. */
  interface Rates {
    void rates(double t, double[] y, double[] dydt);
  }

  final Rates model;
  final double[] y;
  final double[] x;
  double t;

  Host(Rates model, double[] start) {
    this.model = model;
    y = start.clone();
    x = start.clone();
  }

  final void step(double h) {
    System.arraycopy(y, 0, x, 0, y.length);
    t += h;
    double change = 1;
    while (change > TOLERANCE) {
      change = iterate(h);
    }
  }

  /** Improves y by one iteration, and returns the largest correction. */
  abstract double iterate(double h);
}
