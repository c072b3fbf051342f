package dev.foldwatch.agent.internal.capture;

import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/** Makes steps of an integrator that only reports its points: each x is the y before it. */
final class LastPoint {
  /** What a point is to the last one. */
  enum Kind {
    /** The first, or one that no step leads to: time has stood still or turned round. */
    START,
    /** The last one again. */
    REPEAT,
    STEP
  }

  private double[] x = {};
  private double[] y = {};
  private double t;
  private double h;
  private double time;

  /**
   * Takes the next point. The array is copied.
   *
   * @param now its time, or NaN if the hook gives h instead
   */
  Kind advance(double[] state, double now) {
    if (now == time && Arrays.equals(state, y)) {
      return Kind.REPEAT;
    }
    boolean follows = state.length == y.length && now != time && !((now - time) * h < 0);
    double[] spare = x.length == state.length ? x : new double[state.length];
    Vectors.copy(state, spare);
    x = y;
    y = spare;
    t = time;
    h = follows ? now - time : 0;
    time = now;
    return follows ? Kind.STEP : Kind.START;
  }

  /** Makes the next point a start. */
  void forget() {
    y = new double[0];
  }

  double[] x() {
    return x;
  }

  double t() {
    return t;
  }

  double h() {
    return h;
  }
}
