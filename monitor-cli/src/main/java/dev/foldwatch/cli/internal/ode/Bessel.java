package dev.foldwatch.cli.internal.ode;

import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;

/**
 * Bessel functions of whole order, by Miller's backward recurrence. Commons Numbers has none. An
 * order is cut to a whole number, as XPPAUT does.
 */
public final class Bessel {
  /** The work grows with the order and the argument. Past this, the result is NaN. */
  static final double LARGEST = 10_000;

  private static final double EULERS_GAMMA = 0.5772156649015329;

  /** The recurrence starts at m + this × (√m + 2), where the terms have fallen below rounding. */
  private static final int SPARE_ORDERS = 10;

  private Bessel() {}

  public static double j(double order, double x) {
    int n = abs((int) order);
    return isInRange(order, x) ? parity(order) * series(n, x, -1)[n] : Double.NaN;
  }

  public static double i(double order, double x) {
    int n = abs((int) order);
    return isInRange(order, x)
        ? (x < 0 && n % 2 == 1 ? -1 : 1) * exp(abs(x)) * series(n, abs(x), 1)[n]
        : Double.NaN;
  }

  /** Neumann's Y₀ = (2/π) ((ln(x/2) + γ) J₀ − 2 Σ (−1)ᵏ J₂ₖ/k), then Y₁ = −Y₀′, then upwards. */
  public static double y(double order, double x) {
    if (!isInRange(order, x)) {
      return Double.NaN;
    }
    double[] j = series(1, x, -1);
    double logarithm = log(x / 2) + EULERS_GAMMA;
    double own = logarithm * j[0];
    double next = logarithm * j[1] - j[0] / x;
    for (int k = 1; 2 * k + 1 < j.length; k++) {
      own -= 2 * parity(-k) * j[2 * k] / k;
      next += parity(-k) * (j[2 * k - 1] - j[2 * k + 1]) / k;
    }
    for (int k = 1; k <= abs(order); k++) {
      double after = 2 * k / x * next - own;
      own = next;
      next = after;
    }
    return parity(order) * 2 / Math.PI * own;
  }

  private static boolean isInRange(double order, double x) {
    return abs(order) <= LARGEST && abs(x) <= LARGEST;
  }

  /** The factor that turns a positive order into this one. */
  private static int parity(double order) {
    return (int) order % 2 == -1 ? -1 : 1;
  }

  /**
   * Jₖ for the sign −1, or e⁻ˣIₖ for +1. The ratios of neighbours obey rₖ = x/(2k ± x rₖ₊₁), and J₀
   * + 2 Σ J₂ₖ = 1 or I₀ + 2 Σ Iₖ = eˣ gives the scale.
   */
  private static double[] series(int order, double x, int sign) {
    double most = max(order, abs(x));
    double[] values = new double[(int) (most + SPARE_ORDERS * (sqrt(most) + 2))];
    for (int k = values.length - 2; k > 0; k--) {
      double denominator = 2 * k + sign * x * values[k + 1];
      values[k] = x / (denominator == 0 ? Math.ulp(x) : denominator);
    }
    values[0] = 1;
    double sum = 1;
    for (int k = 1; k < values.length; k++) {
      values[k] *= values[k - 1];
      sum += sign > 0 || k % 2 == 0 ? 2 * values[k] : 0;
    }
    for (int k = 0; k < values.length; k++) {
      values[k] /= sum;
    }
    return values;
  }
}
