package dev.foldwatch;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The outcome of checking one step. Only Foldwatch implements it. */
public interface StepResult {
  /** Whether the step lies on the principal branch. */
  Verdict verdict();

  /** Why not; empty for a consistent step. */
  Optional<Cause> cause();

  /** The first singular step, with the sign of h; present for an invalid step. */
  OptionalDouble criticalStep();

  /** The principal root, wherever the branch reaches h. */
  Optional<double[]> principal();

  /**
   * The indexes of up to five components that are most at fault, worst first: those farthest from
   * the principal root, or those along which the step's equation is singular.
   */
  List<Integer> components();

  /**
   * Whether the verdict rests on a proof, and not on samples: that the branch is regular up to h,
   * or for an invalid step that it is not. See {@link StepChecker.Builder#prove}.
   */
  boolean isProved();

  /**
   * Where the branch is proved to reach h, how far each component of its end may lie from {@link
   * #principal}.
   */
  Optional<double[]> principalRadius();

  /** The finding in one line, with the remedy where there is one. */
  String message();
}
