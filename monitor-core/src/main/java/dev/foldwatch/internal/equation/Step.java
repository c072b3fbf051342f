package dev.foldwatch.internal.equation;

/**
 * One step to check. Nobody changes its arrays.
 *
 * @param y the solver's result; x itself where only the branch is wanted
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copying would double the cost.
public record Step(double t, double[] x, double h, double[] y, Past past) {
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
