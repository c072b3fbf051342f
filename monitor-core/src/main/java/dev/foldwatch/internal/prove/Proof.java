package dev.foldwatch.internal.prove;

import dev.foldwatch.internal.prove.interval.Interval;

/** What was proved of a step's principal branch. Its places are fractions s of the step. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public sealed interface Proof {
  /**
   * The branch is regular up to the full step, where the step's result lies within a radius of a
   * centre.
   */
  record Regular(double[] stages, double[] centre, double[] radius) implements Proof {}

  /**
   * The branch is regular up to the lower bound, and turns singular by the upper.
   *
   * @param critical an estimate of where it folds
   * @param shares how much each of the stages' components moves there, for its size
   */
  record Folded(double critical, Interval bounds, double[] shares) implements Proof {}

  /**
   * The branch is regular up to some s, which may be 0.
   *
   * @param reason a clause on what stands in the way. It is the same for all steps that meet that.
   */
  record Unfinished(String reason, double s, double[] stages) implements Proof {}
}
