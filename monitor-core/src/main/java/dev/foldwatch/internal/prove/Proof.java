package dev.foldwatch.internal.prove;

import java.util.List;

/** What was proved of a step's principal branch. Its places are fractions s of the step. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public sealed interface Proof {
  /** The ends of its strides, in order along the curve. */
  List<Root> roots();

  /** The stages at some s. */
  record Root(double s, double[] stages) {}

  /**
   * The branch is regular up to the full step, where the step's result lies within a radius of a
   * centre.
   */
  record Regular(List<Root> roots, double[] centre, double[] radius) implements Proof {}

  /**
   * The branch turns singular before the full step.
   *
   * @param critical an estimate of where it folds
   * @param shares how much each of the stages' components moves there, for its size
   */
  record Folded(List<Root> roots, double critical, double[] shares) implements Proof {}

  /**
   * The branch is regular as far as the roots go, of which there may be none.
   *
   * @param reason a clause on what stands in the way. It is the same for all steps that meet that.
   */
  record Unfinished(List<Root> roots, String reason) implements Proof {}
}
