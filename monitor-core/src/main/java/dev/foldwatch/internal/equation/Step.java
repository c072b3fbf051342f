package dev.foldwatch.internal.equation;

/**
 * One step to check. Nobody changes its arrays.
 *
 * @param y the solver's result; x itself where only the branch is wanted
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copying would double the cost.
public record Step(double t, double[] x, double h, double[] y, Past past) {
  /** Times meet to this share of h, which allows for a clock that sums the steps. */
  private static final double SAME_TIME = 1e-6;

  /** And to the rounding of t + h, where h is tiny beside t. */
  private static final double SAME_TIME_ULPS = 4;

  public Step {
    requireStates(x, y);
  }

  /** Refuses a start and a result that do not go together. */
  public static void requireStates(double[] x, double[] y) {
    if (x.length == 0 || x.length != y.length) {
      throw new IllegalArgumentException(
          "x has "
              + x.length
              + " components and y has "
              + y.length
              + ". Give both states in full, with at least one component.");
    }
  }

  /** Whether a step of size h that ends at one time leads to another that starts at t. */
  public static boolean meet(double end, double t, double h) {
    return Math.abs(end - t) <= SAME_TIME * Math.abs(h) + SAME_TIME_ULPS * Math.ulp(t);
  }

  public Step(double t, double[] x, double h, double[] y) {
    this(t, x, h, y, Past.NONE);
  }

  public Step withPast(Past other) {
    return new Step(t, x, h, y, other);
  }

  /** The step of another size from the same start, with no result. */
  public Step resized(double size) {
    return new Step(t, x, size, x, past);
  }
}
