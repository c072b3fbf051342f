package dev.foldwatch;

import java.util.Locale;

/** Why a step is not consistent. Later releases may add causes. */
public enum Cause {
  /** y is another root of the step's equation. */
  OTHER_ROOT(Verdict.OFF_BRANCH),
  /** y does not solve the step's equation. */
  NOT_A_ROOT(Verdict.OFF_BRANCH),
  /** No stages that give y were found, so it may or may not be a root. */
  UNKNOWN(Verdict.OFF_BRANCH),
  /** The branch turns back towards smaller steps. */
  FOLD(Verdict.INVALID_STEP),
  /** Another branch crosses it. */
  BRANCH_POINT(Verdict.INVALID_STEP),
  /** The branch goes to infinity. */
  BLOW_UP(Verdict.INVALID_STEP),
  /** The check used up its strides. */
  BUDGET_SPENT(Verdict.UNDECIDED),
  /** The model threw an exception. */
  MODEL_THREW(Verdict.UNDECIDED),
  /** The check did not return before the monitor's deadline. */
  DEADLINE(Verdict.UNDECIDED),
  /**
   * The branch has no start: t, x, h or the model there is not finite, or no one root lies near x.
   */
  BAD_START(Verdict.UNDECIDED),
  /** The branch stops with no singularity, as where f jumps or leaves its domain. */
  BRANCH_LOST(Verdict.UNDECIDED),
  /** y lies between two roots, or h cannot be told from the critical step. */
  AMBIGUOUS(Verdict.UNDECIDED),
  /** A monitor was handed a step that the checker refuses, such as one that is too large. */
  REFUSED(Verdict.UNDECIDED);

  private final Verdict verdict;

  Cause(Verdict verdict) {
    this.verdict = verdict;
  }

  /** The verdict that goes with this cause. */
  public Verdict verdict() {
    return verdict;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
