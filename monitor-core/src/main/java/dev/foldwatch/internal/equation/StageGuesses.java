package dev.foldwatch.internal.equation;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Goes between a method's stages and its result. A solver reports only the result. */
final class StageGuesses {
  private final Scheme scheme;
  private final int n;
  private final int last;

  /** How far each stage moves for a unit move of the result. */
  private final double[] shares;

  private final boolean lastIsResult;

  StageGuesses(Scheme scheme, int n) {
    this.scheme = scheme;
    this.n = n;
    last = scheme.stages() - 1;

    lastIsResult =
        IntStream.rangeClosed(0, last).allMatch(i -> scheme.weight(i) == (i == last ? 1 : 0));
    double total =
        IntStream.rangeClosed(0, last).mapToDouble(i -> scheme.weight(i) * scheme.c(i)).sum();
    shares = IntStream.rangeClosed(0, last).mapToDouble(i -> scheme.c(i) / total).toArray();
  }

  /** y = x + Σᵢ weightᵢ (Yᵢ − x). */
  double[] result(double[] x, double[] z) {
    if (lastIsResult) {
      return Arrays.copyOfRange(z, last * n, z.length);
    }
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      double change = 0;
      for (int stage = 0; stage <= last; stage++) {
        change += scheme.weight(stage) * (z[stage * n + i] - x[i]);
      }
      y[i] = x[i] + change;
    }
    return y;
  }

  /** The stages, moved in proportion to their times so that their result is y. */
  double[] shifted(double[] x, double[] z, double[] y) {
    double[] current = result(x, z);
    double[] shifted = new double[z.length];
    for (int stage = 0; stage <= last; stage++) {
      for (int i = 0; i < n; i++) {
        shifted[stage * n + i] =
            lastIsResult && stage == last
                ? y[i]
                : z[stage * n + i] + shares[stage] * (y[i] - current[i]);
      }
    }
    return shifted;
  }

  /**
   * Moves the stage before the last so that the stages imply the rate f(y) at the end, given their
   * residual. That condition is linear in the earlier stages, so with two it is exact.
   */
  double[] matchingLastRate(double[] z, double[] residual) {
    double[] moved = z.clone();
    for (int i = 0; i < n; i++) {
      double excess = 0;
      for (int stage = 0; stage <= last; stage++) {
        excess += scheme.slope(stage) * residual[stage * n + i];
      }
      moved[(last - 1) * n + i] -= excess / scheme.slope(last - 1);
    }
    return moved;
  }
}
