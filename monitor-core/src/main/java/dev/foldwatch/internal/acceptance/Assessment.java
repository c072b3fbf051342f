package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.FAILED_RATIO;
import static dev.foldwatch.internal.homotopy.Thresholds.LEAST_REFUSED_RATIO;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_REFUSED_RATIO;
import static java.lang.Math.max;
import static java.lang.Math.min;

/**
 * The outcome of a stride's tests.
 *
 * @param ratio how much of their limits it used. That grows about in proportion to the stride.
 * @param shrinkage the share to which it shrank the most shrinking eigenvalue of dG/dz
 */
public record Assessment(double ratio, double shrinkage) {
  /** A stride that failed with no measure of by how much. */
  public static final Assessment FAILED = new Assessment(FAILED_RATIO, 1);

  /** A refusal by a test whose ratio is only a rough guide to the stride that would pass. */
  static Assessment refused(double ratio) {
    return Double.isNaN(ratio)
        ? FAILED
        : new Assessment(max(LEAST_REFUSED_RATIO, min(MOST_REFUSED_RATIO, ratio)), 1);
  }

  public boolean isAccepted() {
    return ratio <= 1;
  }
}
