package dev.foldwatch.internal.branch;

import dev.foldwatch.Cause;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Where and why the tracker stopped.
 *
 * @param cause null if the branch reached s = 1
 * @param s the parameter at which it stopped, or is singular
 * @param last the last root that is known to be on the branch
 */
public record Ending(@Nullable Cause cause, double s, String reason, Linearisation last) {
  static Ending singular(Cause cause, double s, Linearisation last) {
    return new Ending(cause, s, "", last);
  }

  static Ending undecided(Cause cause, String reason, Linearisation last) {
    return new Ending(cause, last.s(), reason, last);
  }

  /** The root at s = 1, with the correction that Newton's method found too small to try. */
  static Ending reached(Linearisation root) {
    Point polished =
        new Point(Vectors.minus(root.z(), root.correction()), 1, new double[root.z().length]);
    return new Ending(null, 1, "", root.at(polished));
  }

  public boolean isReached() {
    return cause == null;
  }

  public boolean isSingular() {
    return cause != null && cause.verdict() == Verdict.INVALID_STEP;
  }
}
