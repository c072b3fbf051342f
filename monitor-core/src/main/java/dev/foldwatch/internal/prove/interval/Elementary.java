package dev.foldwatch.internal.prove.interval;

import static java.lang.Math.max;
import static java.lang.Math.min;

/**
 * The functions from which all others are built. {@link Math} documents an error of at most one ulp
 * for each of those that are called here.
 */
public enum Elementary implements Series {
  EXP,
  LOG,
  SIN,
  COS,
  ATAN,
  RECIPROCAL,
  /** 1/(1 + e⁻ˣ), which stays finite where the exponential does not. */
  LOGISTIC;

  private static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));

  /** Below this, the logistic function is under 1e-304. */
  private static final double LEAST_EXPONENT = -700;

  @Override
  public Interval[] at(Interval x, int terms) {
    Interval[] c = new Interval[terms];
    c[0] = of(x);
    for (int k = 1; k < terms; k++) {
      c[k] = coefficient(k, c, x);
    }
    return c;
  }

  private Interval of(Interval x) {
    return switch (this) {
      case EXP -> Interval.withinUlp(Math.exp(x.lo()), Math.exp(x.hi())).atLeastZero();
      case LOG -> Interval.withinUlp(Math.log(x.lo()), Math.log(x.hi()));
      case SIN -> wave(x, Math.sin(x.lo()), Math.sin(x.hi()), 0.5);
      case COS -> wave(x, Math.cos(x.lo()), Math.cos(x.hi()), 0);
      case ATAN -> Interval.withinUlp(Math.atan(x.lo()), Math.atan(x.hi()));
      case RECIPROCAL -> x.reciprocal();
      case LOGISTIC ->
          new Interval(
              x.lo() < LEAST_EXPONENT ? 0 : logistic(x.lo()).lo(),
              logistic(max(LEAST_EXPONENT, x.hi())).hi());
    };
  }

  private static Interval logistic(double x) {
    return Interval.ONE.plus(EXP.of(Interval.of(-x))).reciprocal();
  }

  /**
   * The wave is 1 where x/π − phase is even, and −1 where that is odd. Between those it is
   * monotonic.
   */
  private static Interval wave(Interval x, double first, double last, double phase) {
    Interval turns = x.times(PI.reciprocal()).minus(Interval.of(phase));
    boolean peaks = Math.floor(turns.hi() / 2) >= turns.lo() / 2;
    Interval odd = turns.minus(Interval.ONE);
    boolean dips = Math.floor(odd.hi() / 2) >= odd.lo() / 2;
    Interval ends = Interval.withinUlp(min(first, last), max(first, last));
    return new Interval(dips ? -1 : ends.lo(), peaks ? 1 : ends.hi());
  }

  /** cₖ from those before it, by each function's differential equation. */
  private Interval coefficient(int k, Interval[] c, Interval x) {
    return switch (this) {
      case EXP -> c[k - 1].over(k);
      case LOG -> k == 1 ? x.reciprocal() : c[k - 1].times(c[1]).times(Interval.of(1 - k)).over(k);
      case SIN -> k == 1 ? COS.of(x) : c[k - 2].over(k * (1 - k));
      case COS -> k == 1 ? SIN.of(x).negated() : c[k - 2].over(k * (1 - k));
      // (1 + x²) k cₖ + 2x (k − 1) cₖ₋₁ + (k − 2) cₖ₋₂ = 0
      case ATAN ->
          k == 1
              ? Interval.ONE.plus(x.squared()).reciprocal()
              : x.times(Interval.of(2.0 * (k - 1)))
                  .times(c[k - 1])
                  .plus(Interval.of(k - 2).times(c[k - 2]))
                  .times(c[1])
                  .over(-k);
      case RECIPROCAL -> c[k - 1].times(c[0]).negated();
      case LOGISTIC -> logisticCoefficient(k, c, x);
    };
  }

  /** L' = L(x) L(−x), where L(−x) = 1 − L(x) has the coefficients −cⱼ after its first. */
  private Interval logisticCoefficient(int k, Interval[] c, Interval x) {
    Interval sum = c[k - 1].times(of(x.negated()));
    for (int j = 1; j < k; j++) {
      sum = sum.minus(c[k - 1 - j].times(c[j]));
    }
    return sum.over(k);
  }
}
