package dev.foldwatch.internal.prove.interval;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.ulp;

/**
 * Encloses a function of u in [−1, 1] twice over: within an error of a polynomial in u, and in a
 * range. The polynomial keeps the cancellations that a range loses. The range serves where no
 * polynomial fits, as in the tail of a narrow peak.
 */
public final class TaylorModel {
  /** A stride's error falls as its fifth power, which lets very stiff steps be proved too. */
  public static final int ORDER = 4;

  public static final TaylorModel UNDEFINED = of(Interval.UNDEFINED);

  /**
   * Bounds the relative rounding of each sum of products here, which has fewer than 32 operations
   * in a row.
   */
  private static final double ROUNDING = 32 * 0x1p-53;

  private final double[] coefficients;
  private final double error;
  private final Interval range;

  private TaylorModel(double[] coefficients, double error, Interval range) {
    this.coefficients = coefficients;
    this.error = error;
    this.range = range;
  }

  public static TaylorModel of(Interval range) {
    return new TaylorModel(
        new double[] {range.middle()},
        range.lo() == range.hi() ? 0 : range.distanceFrom(range.middle()),
        range);
  }

  /** All functions within a radius of a polynomial. It keeps the array. */
  public static TaylorModel around(double[] coefficients, double radius) {
    return new TaylorModel(coefficients, radius, bound(coefficients, radius));
  }

  /** The straight line from one value at u = −1 to another at u = 1, give or take a radius. */
  public static TaylorModel line(double from, double to, double radius) {
    Interval range = new Interval(min(from, to), max(from, to));
    double[] coefficients = {range.middle(), (to - from) / 2};
    return new TaylorModel(
        coefficients,
        up(radius + 2 * ulp(range.magnitude())),
        radius == 0 ? range : range.plus(Interval.around(0, radius)));
  }

  /** Keeps the polynomial only if it says more than the range. */
  private static TaylorModel tighter(double[] coefficients, double error, Interval range) {
    Interval bound = bound(coefficients, error);
    Interval both = bound.isDefined() ? range.intersection(bound) : range;
    return bound.isDefined() && 2 * error < both.hi() - both.lo()
        ? new TaylorModel(coefficients, error, both)
        : of(both);
  }

  /** An even power of u lies in [0, 1], and an odd one in [−1, 1]. */
  private static Interval bound(double[] c, double error) {
    double below = error;
    double above = error;
    for (int k = 1; k < c.length; k++) {
      below += k % 2 == 0 ? max(0, -c[k]) : abs(c[k]);
      above += k % 2 == 0 ? max(0, c[k]) : abs(c[k]);
    }
    return below == 0 && above == 0
        ? Interval.of(c[0])
        : Interval.of(c[0]).plus(new Interval(-up(below), up(above)));
  }

  /** An upper bound on a sum of positive terms, given its rounded value. */
  private static double up(double sum) {
    return sum * (1 + ROUNDING) + Interval.TINY;
  }

  public Interval range() {
    return range;
  }

  public double coefficient(int power) {
    return power < coefficients.length ? coefficients[power] : 0;
  }

  public double error() {
    return error;
  }

  /** Σ |cₖ|, rounded to nearest. */
  public double size() {
    double size = 0;
    for (double coefficient : coefficients) {
      size += abs(coefficient);
    }
    return size;
  }

  /** The values at one end: u = −1 or u = 1. */
  public Interval atEnd(int sign) {
    Interval sum = Interval.around(0, error);
    for (int k = coefficients.length - 1; k >= 0; k--) {
      sum = sum.plus(Interval.of(k % 2 == 0 ? coefficients[k] : sign * coefficients[k]));
    }
    return sum;
  }

  public TaylorModel negated() {
    double[] c = new double[coefficients.length];
    for (int k = 0; k < c.length; k++) {
      c[k] = -coefficients[k];
    }
    return new TaylorModel(c, error, range.negated());
  }

  public TaylorModel plus(TaylorModel other) {
    Interval sum = range.plus(other.range);
    double[] c = new double[max(coefficients.length, other.coefficients.length)];
    if (c.length == 1) {
      return of(sum);
    }
    double rounding = 0;
    for (int k = 0; k < c.length; k++) {
      c[k] = coefficient(k) + other.coefficient(k);
      rounding += ulp(c[k]) / 2;
    }
    return tighter(c, up(error + other.error + rounding), sum);
  }

  public TaylorModel times(TaylorModel other) {
    return product(other, range.times(other.range));
  }

  public TaylorModel squared() {
    return product(this, range.squared());
  }

  /** (p + e)(q + f) = pq + (p + e) f + q e, and the powers of pq above the order join the error. */
  private TaylorModel product(TaylorModel other, Interval productRange) {
    double[] c = new double[min(ORDER + 1, coefficients.length + other.coefficients.length - 1)];
    if (c.length == 1) {
      return of(productRange);
    }
    double dropped = 0;
    for (int i = 0; i < coefficients.length; i++) {
      for (int j = 0; j < other.coefficients.length; j++) {
        if (i + j <= ORDER) {
          c[i + j] += coefficients[i] * other.coefficients[j];
        } else {
          dropped += abs(coefficients[i] * other.coefficients[j]);
        }
      }
    }
    // Each coefficient is a sum of at most as many products as the shorter factor has terms.
    double rounding =
        min(coefficients.length, other.coefficients.length) * 0x1p-52 * size() * other.size();
    return tighter(
        c,
        up(dropped + rounding + range.magnitude() * other.error + other.size() * error),
        productRange);
  }

  /** f(c + d) = Σ fₖ(c) dᵏ + fₙ₊₁(ξ) dⁿ⁺¹, for some ξ between c and c + d. */
  public TaylorModel apply(Series function) {
    Interval image = function.at(range, 1)[0];
    if (coefficients.length == 1 || !image.isDefined()) {
      return of(image);
    }
    Interval centre = Interval.of(coefficients[0]);
    double[] rest = coefficients.clone();
    rest[0] = 0;
    TaylorModel offset = new TaylorModel(rest, error, range.minus(centre));
    Interval[] series = function.at(centre, ORDER + 1);
    TaylorModel sum = of(function.at(range.hull(centre), ORDER + 2)[ORDER + 1]);
    for (int k = ORDER; k >= 0; k--) {
      sum = sum.times(offset).plus(of(series[k]));
    }
    return sum.range.isDefined()
        ? tighter(sum.coefficients, sum.error, image.intersection(sum.range))
        : of(image);
  }
}
