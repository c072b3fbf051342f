package dev.foldwatch.internal.linear;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Small helpers on arrays of doubles. */
public final class Vectors {
  /** The spacing of doubles near 1. */
  public static final double EPSILON = Math.ulp(1.0);

  private Vectors() {}

  public static double[] tabulate(int size, IntToDoubleFunction component) {
    double[] vector = new double[size];
    Arrays.setAll(vector, component);
    return vector;
  }

  /** u + factor v. */
  public static double[] plus(double[] u, double factor, double[] v) {
    double[] sum = new double[u.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = u[i] + factor * v[i];
    }
    return sum;
  }

  public static double[] minus(double[] u, double[] v) {
    return plus(u, -1, v);
  }

  /** The largest magnitude of a component. */
  public static double largest(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = max(largest, abs(value));
    }
    return largest;
  }

  /** Σ uᵢvᵢ/wᵢ². */
  public static double dot(double[] u, double[] v, double[] weights) {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      sum += u[i] / weights[i] * (v[i] / weights[i]);
    }
    return sum;
  }

  public static boolean isFinite(double[] vector) {
    for (double value : vector) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** Whether no component's magnitude exceeds its limit, or is NaN. */
  public static boolean isWithin(double[] vector, double[] limits) {
    for (int i = 0; i < vector.length; i++) {
      if (!(abs(vector[i]) <= limits[i])) {
        return false;
      }
    }
    return true;
  }

  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  /** The largest ratio of a component to its positive weight; NaN if any component is. */
  public static double norm(double[] vector, double[] weights) {
    double largest = 0;
    for (int i = 0; i < vector.length; i++) {
      largest = max(largest, abs(vector[i]) / weights[i]);
    }
    return largest;
  }

  /** The first terms of {@link #scatter}. */
  static double[] scattered(int size) {
    double[] vector = new double[size];
    for (int i = 0; i < size; i++) {
      vector[i] = scatter(i);
    }
    return vector;
  }

  /**
   * A fixed sequence that looks random, with magnitudes from 1/2 to 1 and either sign. It breaks
   * the symmetries of a model, and keeps every verdict repeatable.
   */
  public static double scatter(int index) {
    long bits = (index + 1L) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 29)) * 0xBF58476D1CE4E5B9L;
    double unit = (bits >> 11) * 0x1p-53;
    return unit + Math.copySign(0.5, unit);
  }
}
