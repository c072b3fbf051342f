package dev.foldwatch.internal.branch;

import dev.foldwatch.Cause;
import dev.foldwatch.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Where and why the tracker stopped.
 *
 * @param cause null if the branch reached the full step
 * @param s the fraction of the step at which it stopped, or is singular
 */
public record Ending(@Nullable Cause cause, double s, String reason) {
  static final Ending REACHED = new Ending(null, 1, "");

  public boolean isSingular() {
    return cause != null && cause.verdict() == Verdict.INVALID_STEP;
  }
}
