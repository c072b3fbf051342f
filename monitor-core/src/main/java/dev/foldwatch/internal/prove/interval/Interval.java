package dev.foldwatch.internal.prove.interval;

import static java.lang.Math.max;
import static java.lang.Math.min;

/**
 * The reals from one finite bound to another. Each operation rounds outwards, so its result holds
 * the exact result for all operands. One that may leave its domain, or overflows, is {@link
 * #UNDEFINED}.
 */
public record Interval(double lo, double hi) {
  public static final Interval UNDEFINED = new Interval(Double.NaN, Double.NaN);
  public static final Interval ONE = of(1);

  /** Stands for every underflow. It is far above the subnormal numbers, which are slow. */
  static final double TINY = 1e-290;

  public Interval {
    if (!(lo <= hi && Double.isFinite(hi - lo))) {
      lo = Double.NaN;
      hi = Double.NaN;
    }
  }

  public static Interval of(double exact) {
    return new Interval(exact, exact);
  }

  public static Interval around(double centre, double radius) {
    return of(centre).plus(new Interval(-radius, radius));
  }

  /** Takes bounds that a function gave with an error of at most one ulp of the exact values. */
  static Interval withinUlp(double lo, double hi) {
    // At a power of two, the exact value's ulp may be twice the result's.
    return new Interval(Math.nextDown(Math.nextDown(lo)), Math.nextUp(Math.nextUp(hi)));
  }

  public boolean isDefined() {
    return !Double.isNaN(lo);
  }

  public double middle() {
    return lo + (hi - lo) / 2;
  }

  /** The greatest distance from a number, rounded up. */
  public double distanceFrom(double centre) {
    return minus(of(centre)).magnitude();
  }

  public double magnitude() {
    return max(-lo, hi);
  }

  public Interval negated() {
    return new Interval(-hi, -lo);
  }

  /** A sum that is 0 is exact. */
  public Interval plus(Interval other) {
    double low = lo + other.lo;
    double high = hi + other.hi;
    return new Interval(low == 0 ? 0 : Math.nextDown(low), high == 0 ? 0 : Math.nextUp(high));
  }

  public Interval minus(Interval other) {
    return plus(other.negated());
  }

  public Interval times(Interval other) {
    double a = lo * other.lo;
    double b = lo * other.hi;
    double c = hi * other.lo;
    double d = hi * other.hi;
    double low = min(min(a, b), min(c, d));
    double high = max(max(a, b), max(c, d));
    boolean mayBeNegative = (lo < 0 && other.hi > 0) || (hi > 0 && other.lo < 0);
    boolean mayBePositive = (lo < 0 && other.lo < 0) || (hi > 0 && other.hi > 0);
    return new Interval(
        low == 0 && !mayBeNegative ? 0 : Math.nextDown(low),
        high == 0 && !mayBePositive ? 0 : Math.nextUp(high));
  }

  public Interval squared() {
    return times(this).atLeastZero();
  }

  public Interval reciprocal() {
    return lo > 0 || hi < 0 ? new Interval(Math.nextDown(1 / hi), Math.nextUp(1 / lo)) : UNDEFINED;
  }

  Interval over(int divisor) {
    return times(of(divisor).reciprocal());
  }

  /** For a quantity that is known not to be negative. */
  Interval atLeastZero() {
    return new Interval(max(0, lo), hi);
  }

  public Interval hull(Interval other) {
    return new Interval(min(lo, other.lo), max(hi, other.hi));
  }

  /** For two enclosures of one quantity. */
  Interval intersection(Interval other) {
    return new Interval(max(lo, other.lo), min(hi, other.hi));
  }
}
