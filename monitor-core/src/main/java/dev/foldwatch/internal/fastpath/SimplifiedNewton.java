package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.MOST_ITERATIONS;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.NEGLIGIBLE_PART;
import static dev.foldwatch.internal.homotopy.Thresholds.LINEAR_CONTRACTION;
import static java.lang.Math.max;

import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/**
 * Newton's method with the kept matrix. Each correction must be at most a quarter of the last,
 * which shows that the equation is as good as linear between the guess and the root.
 */
final class SimplifiedNewton {
  /** How the iteration ended. */
  enum Outcome {
    /** The guess was a root already. */
    UNMOVED,
    CONVERGED,
    FAILED
  }

  private final StepEquation equation;
  private final double[] correction;

  SimplifiedNewton(StepEquation equation) {
    this.equation = equation;
    correction = new double[equation.size()];
  }

  /** The root that the last iteration converged to: z less its last correction. */
  double[] root(double[] z) {
    return Vectors.minus(z, correction);
  }

  /**
   * Moves z until its correction is within the limits, or else the next one would be.
   *
   * @param s 0 or 1
   * @param values receives the model's values at the final z
   */
  Outcome converge(KeptMatrix kept, double[] z, double s, double[] limits, double[] values) {
    double last = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      equation.modelValues(z, s, values);
      equation.residualOf(z, s, values, correction);
      if (iteration == 0 && s == 1 && kept.isBounded(correction, limits)) {
        Arrays.fill(correction, 0);
        return Outcome.UNMOVED;
      } else if (s == 0) {
        kept.solveAtStart(correction);
      } else {
        kept.solve(correction);
      }
      if (Vectors.isWithin(correction, limits)) {
        return iteration == 0 ? Outcome.UNMOVED : Outcome.CONVERGED;
      }
      double size = Vectors.norm(correction, kept.margin().weights());
      if (!(size < LINEAR_CONTRACTION * last)) {
        return Outcome.FAILED;
      }
      // At the rate ρ, the next correction is about ρ times this one.
      if (iteration > 0
          && max(size / last / LINEAR_CONTRACTION, NEGLIGIBLE_PART)
                  * Vectors.norm(correction, limits)
              <= 1) {
        return Outcome.CONVERGED;
      }
      last = size;
      for (int i = 0; i < z.length; i++) {
        z[i] -= correction[i];
      }
    }
    return Outcome.FAILED;
  }
}
