package dev.foldwatch.internal.prove.interval;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import org.hipparchus.dfp.Dfp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds enclosures against exact arithmetic, and against values of 60 digits. */
class IntervalTest {
  private final Random random = new Random(1);

  /** Of either sign, with a size from 2^−bits to 2^bits, and now and then 0. */
  private double number(int bits) {
    return random.nextInt(12) == 0
        ? 0
        : Math.scalb(random.nextDouble(-1, 1), random.nextInt(-bits, bits));
  }

  private Interval interval(int bits) {
    double a = number(bits);
    double b = random.nextBoolean() ? number(bits) : a + a * number(3) * 1e-12;
    return new Interval(min(a, b), max(a, b));
  }

  private double within(Interval x) {
    return new double[] {
          x.lo(), x.hi(), min(x.hi(), x.lo() + random.nextDouble() * (x.hi() - x.lo()))
        }
        [random.nextInt(3)];
  }

  private static void assertHolds(Interval enclosure, BigDecimal exact) {
    assertThat(exact).isBetween(new BigDecimal(enclosure.lo()), new BigDecimal(enclosure.hi()));
  }

  @Test
  void arithmeticHoldsTheExactResultThroughUnderflow() {
    for (int trial = 0; trial < 4_000; trial++) {
      Interval x = interval(trial % 2 == 0 ? 4 : 510);
      Interval y = interval(4).times(Interval.of(trial % 4 == 1 ? 1e-200 : 1));
      BigDecimal a = new BigDecimal(within(x));
      BigDecimal b = new BigDecimal(within(y));
      assertHolds(x.plus(y), a.add(b));
      assertHolds(x.minus(y), a.subtract(b));
      assertHolds(x.times(y), a.multiply(b));
      assertHolds(y.squared(), b.multiply(b));
      if (x.lo() > 0 || x.hi() < 0) {
        assertHolds(x.reciprocal(), BigDecimal.ONE.divide(a, MathContext.DECIMAL128));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachFunctionHoldsItsValuesAndIsTightAtAPoint(Elementary function) {
    for (int trial = 0; trial < 150; trial++) {
      Interval x = interval(6);
      double point = within(x);
      Interval image = function.at(x, 1)[0];
      boolean isInDomain =
          function == Elementary.LOG
              ? x.lo() > 0
              : function != Elementary.RECIPROCAL || x.lo() > 0 || x.hi() < 0;
      assertThat(image.isDefined()).as("%s", x).isEqualTo(isInDomain);
      if (isInDomain) {
        Dfp exact = Precise.apply(function, Precise.of(point));
        Interval tight = function.at(Interval.of(point), 1)[0];
        assertHolds(image, Precise.decimal(exact));
        assertHolds(tight, Precise.decimal(exact));
        assertThat(tight.hi() - tight.lo()).isLessThanOrEqualTo(40 * Math.ulp(tight.magnitude()));
      }
    }
  }

  @Test
  void aPowerHoldsItsValues() {
    for (int trial = 0; trial < 200; trial++) {
      Interval x = interval(3).squared().plus(Interval.of(1e-3));
      Interval exponent = interval(3);
      assertHolds(
          Series.power(exponent).at(x, 1)[0],
          Precise.decimal(
              Precise.of(within(x)).log().multiply(Precise.of(within(exponent))).exp()));
    }
  }

  @Test
  void whatMayOverflowOrLeaveItsDomainIsUndefined() {
    assertThat(
            List.of(
                Interval.of(1e200).squared(),
                Interval.of(0).times(Interval.UNDEFINED),
                Elementary.EXP.at(new Interval(0, 710), 1)[0],
                Elementary.SIN.at(Interval.UNDEFINED, 1)[0],
                Series.power(Interval.of(0.5)).at(new Interval(-1e-300, 1), 1)[0],
                Series.power(Interval.of(0.5)).at(new Interval(0, 1), 2)[1]))
        .noneMatch(Interval::isDefined);
  }

  @Test
  void aWaveFarFromZeroStillReachesItsPeak() {
    double peak = 1e9 * 2 * Math.PI;
    assertThat(Elementary.COS.at(Interval.around(peak, 1e-3), 1)[0].hi()).isGreaterThanOrEqualTo(1);
    assertThat(Elementary.SIN.at(Interval.around(peak, 1e-3), 1)[0].hi()).isLessThan(2e-3);
  }
}
