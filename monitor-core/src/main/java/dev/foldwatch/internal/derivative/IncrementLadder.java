package dev.foldwatch.internal.derivative;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/**
 * Finds a finite-difference increment for a component whose value gives no hint of its units.
 *
 * <p>Too wide an increment meets the nonlinear terms, and too narrow a one is lost in rounding. In
 * between, two increments give the same quotient. The usual size is tried first, then 56 decades.
 */
public final class IncrementLadder {
  /** More components than this share their searches. */
  private static final int MOST_SEARCHES = 32;

  /** The increment that suits a component whose units are near 1. */
  private static final double USUAL = 1e-9;

  /** The powers of ten that are tried otherwise, every few decades: wider than any units in use. */
  private static final int MOST_EXPONENT = 8;

  private static final int LEAST_EXPONENT = -44;
  private static final int RUNG = 4;

  /** Two quotients agree if they differ by this share, and agree as well as needed at the next. */
  private static final double AGREEMENT = 0.01;

  private static final double GOOD_AGREEMENT = 1e-5;

  private final VectorMap map;
  private final double[] y;
  private final double[] value;
  private final double[] shifted;
  private double[] wide;
  private double[] narrow;
  private int agreeing;
  private int disagreeing;
  private double mismatch;

  private IncrementLadder(VectorMap map, double[] y) {
    this.map = map;
    this.y = y;
    value = new double[y.length];
    shifted = y.clone();
    wide = new double[y.length];
    narrow = new double[y.length];
    map.evaluate(y, value);
  }

  /** Finds an increment for each of the given components. */
  public static void calibrate(VectorMap map, double[] y, int[] components, double[] increments) {
    IncrementLadder ladder = new IncrementLadder(map, y);
    int searches = min(MOST_SEARCHES, components.length);
    for (int search = 0; search < searches; search++) {
      int[] group =
          Arrays.copyOfRange(
              components,
              search * components.length / searches,
              (search + 1) * components.length / searches);
      double increment = ladder.search(group);
      for (int j : group) {
        increments[j] = increment;
      }
    }
  }

  private double search(int[] group) {
    descend(group, 100 * USUAL);
    descend(group, USUAL);
    if (disagreeing == 0 && agreeing > 0 && mismatch < GOOD_AGREEMENT) {
      return USUAL;
    }
    double best = pow(10, LEAST_EXPONENT);
    double bestScore = 0;
    descend(group, pow(10, MOST_EXPONENT + RUNG));
    for (int exponent = MOST_EXPONENT; exponent >= LEAST_EXPONENT; exponent -= RUNG) {
      descend(group, pow(10, exponent));
      // Ties go to the narrower increment: a saturated model is linear far out, with the wrong
      // slope.
      double score = agreeing - max(mismatch, GOOD_AGREEMENT);
      if (score >= bestScore) {
        bestScore = score;
        best = pow(10, exponent);
      }
    }
    return best;
  }

  /** Takes the quotients at the next increment, and compares them with the last. */
  private void descend(int[] group, double increment) {
    double[] quotients = wide;
    wide = narrow;
    narrow = quotients;
    Vectors.copy(y, shifted);
    for (int j : group) {
      shifted[j] += (y[j] < 0 ? -increment : increment) * abs(Vectors.scatter(j));
    }
    try {
      map.evaluate(shifted, narrow);
    } catch (ModelThrew outOfRange) {
      Arrays.fill(narrow, Double.NaN);
    }
    agreeing = 0;
    disagreeing = 0;
    mismatch = 0;
    for (int i = 0; i < y.length; i++) {
      narrow[i] = (narrow[i] - value[i]) / increment;
      double relative = abs(wide[i] / narrow[i] - 1);
      if (relative < AGREEMENT) {
        agreeing++;
        mismatch = max(mismatch, relative);
      } else if (wide[i] != 0 || narrow[i] != 0) {
        disagreeing++;
      }
    }
  }
}
