package dev.foldwatch.internal.equation;

import java.util.stream.IntStream;

/** Goes between a method's stages and its result. A solver reports only the result. */
final class StageGuesses {
  final double[] residual;

  private final Scheme scheme;
  private final int n;
  private final int last;
  private final double[] current;

  /** How far each stage moves for a unit move of the result. */
  private final double[] shares;

  private final boolean lastIsResult;

  StageGuesses(Scheme scheme, int n) {
    this.scheme = scheme;
    this.n = n;
    last = scheme.stages() - 1;
    current = new double[n];
    residual = new double[n * scheme.stages()];
    lastIsResult =
        IntStream.rangeClosed(0, last).allMatch(i -> scheme.weight(i) == (i == last ? 1 : 0));
    double total =
        IntStream.rangeClosed(0, last).mapToDouble(i -> scheme.weight(i) * scheme.c(i)).sum();
    shares = IntStream.rangeClosed(0, last).mapToDouble(i -> scheme.c(i) / total).toArray();
  }

  void result(double[] x, double[] z, double[] y) {
    if (lastIsResult) {
      System.arraycopy(z, last * n, y, 0, n);
      return;
    }
    for (int i = 0; i < n; i++) {
      double change = 0;
      for (int stage = 0; stage <= last; stage++) {
        change += scheme.weight(stage) * (z[stage * n + i] - x[i]);
      }
      y[i] = x[i] + change;
    }
  }

  void shiftTo(double[] x, double[] y, double[] z) {
    result(x, z, current);
    for (int stage = 0; stage <= last; stage++) {
      for (int i = 0; i < n; i++) {
        z[stage * n + i] =
            lastIsResult && stage == last
                ? y[i]
                : z[stage * n + i] + shares[stage] * (y[i] - current[i]);
      }
    }
  }

  /** Puts the stages on the line from x to y. */
  void spreadFrom(double[] x, double[] y, double[] z) {
    for (int k = 0; k < z.length; k++) {
      z[k] = x[k % n];
    }
    shiftTo(x, y, z);
  }

  /** Puts the stages near y, as they are when a stiff step settles at once. */
  void gatherAt(double[] x, double[] y, double[] z) {
    for (int k = 0; k < z.length; k++) {
      z[k] = y[k % n];
    }
    shiftTo(x, y, z);
  }

  /**
   * Moves the stage before the last so that the stages imply the rate f(y) at the end, given their
   * {@link #residual}. That condition is linear in the earlier stages, so with two it is exact.
   */
  void matchLastRate(double[] z) {
    for (int i = 0; i < n; i++) {
      double excess = 0;
      for (int stage = 0; stage <= last; stage++) {
        excess += scheme.slope(stage) * residual[stage * n + i];
      }
      z[(last - 1) * n + i] -= excess / scheme.slope(last - 1);
    }
  }
}
