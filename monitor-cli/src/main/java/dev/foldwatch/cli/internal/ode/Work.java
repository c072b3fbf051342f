package dev.foldwatch.cli.internal.ode;

/**
 * What compiled formulas do with arrays. The work array of one evaluation holds these few slots,
 * and then the named expressions.
 */
public final class Work {
  /** The i' of the sum that is running. */
  static final int INDEX = 0;

  /** The operations that sums have taken so far. */
  static final int SPENT = 1;

  /** The line of a mod that had a negative divisor, or 0. */
  static final int NEGATIVE_DIVISOR = 2;

  static final int RESERVED = 3;

  /** A sum has passed the limit on operations. */
  static final class TooCostly extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    final int line;

    TooCostly(int line) {
      super("in line " + line + ", " + Resolver.TOO_COSTLY);
      this.line = line;
    }
  }

  private Work() {}

  /**
   * The number of a sum's terms. Its bounds are known only now, so this is where its work is
   * limited.
   */
  public static int terms(int first, int last, double[] work, double operationsEach, int line) {
    double count = Math.max(0, (double) last - first + 1);
    work[SPENT] += count * operationsEach;
    if (work[SPENT] > Resolver.MOST_OPERATIONS) {
      throw new TooCostly(line);
    }
    return (int) count;
  }

  /** The value so many places after a base; NaN outside those of the base's kind. */
  public static double shift(double places, double[] values, int base, int first, int end) {
    double at = base + (double) (int) places;
    return at >= first && at < end && !Double.isNaN(places) ? values[(int) at] : Double.NaN;
  }

  /** Returns a divisor, and notes if it is negative. */
  public static double divisor(double value, double[] work, int line) {
    if (value < 0) {
      work[NEGATIVE_DIVISOR] = line;
    }
    return value;
  }

  /**
   * A table's value at a place that is counted in points from its first. Beyond its ends it goes on
   * straight.
   */
  public static double lookUp(double place, double[] values, int offset, int points, int degree) {
    int cell = (int) Math.max(0, Math.min(points - 2, place));
    int at = offset + cell;
    double u = place - cell;
    if (degree == 0 && u > -1 && u < 1) {
      return values[at];
    } else if (degree == 3 && cell > 0 && cell < points - 2) {
      // Lagrange's cubic through the points at u = −1, 0, 1 and 2.
      return u * (u - 1) * ((2 - u) * values[at - 1] + (u + 1) * values[at + 2]) / 6
          + (u + 1) * (u - 2) * ((u - 1) * values[at] - u * values[at + 1]) / 2;
    }
    return values[at] + u * (values[at + 1] - values[at]);
  }
}
