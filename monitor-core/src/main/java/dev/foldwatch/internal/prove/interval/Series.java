package dev.foldwatch.internal.prove.interval;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;

/** A function that can enclose its Taylor coefficients f⁽ᵏ⁾(x)/k!, for all x in an interval. */
@FunctionalInterface
public interface Series {
  /** The first so many. Those that do not exist everywhere in x are undefined. */
  Interval[] at(Interval x, int terms);

  /**
   * xᵉ for x ≥ 0, with cₖ = cₖ₋₁ (e − k + 1)/(k x). It is monotonic in x and in e, and Math.pow is
   * within an ulp.
   */
  static Series power(Interval e) {
    return (x, terms) -> {
      Interval[] c = new Interval[terms];
      double a = pow(x.lo(), e.lo());
      double b = pow(x.lo(), e.hi());
      double p = pow(x.hi(), e.lo());
      double q = pow(x.hi(), e.hi());
      c[0] =
          x.lo() > 0 || (x.lo() == 0 && e.lo() > 0)
              ? Interval.withinUlp(min(min(a, b), min(p, q)), max(max(a, b), max(p, q)))
                  .atLeastZero()
              : Interval.UNDEFINED;
      for (int k = 1; k < terms; k++) {
        c[k] = c[k - 1].times(e.minus(Interval.of(k - 1))).times(x.reciprocal()).over(k);
      }
      return c;
    };
  }
}
