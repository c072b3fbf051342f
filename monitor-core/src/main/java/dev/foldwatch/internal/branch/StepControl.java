package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Thresholds.EARLY_STRIDE;
import static dev.foldwatch.internal.homotopy.Thresholds.GROWTH_AFTER_REFUSAL;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_GROWTH;
import static dev.foldwatch.internal.homotopy.Thresholds.RESUMED_STRIDE;
import static dev.foldwatch.internal.homotopy.Thresholds.SAFETY;
import static dev.foldwatch.internal.homotopy.Thresholds.SHARE_TO_BRANCH_POINT;
import static dev.foldwatch.internal.homotopy.Thresholds.SHARE_TO_FOLD;
import static dev.foldwatch.internal.homotopy.Thresholds.SHORTEST_FIRST_STRIDE;
import static dev.foldwatch.internal.homotopy.Thresholds.SHORTEST_STRIDE;
import static dev.foldwatch.internal.homotopy.Thresholds.STRETCH;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.util.Objects.requireNonNullElse;

import dev.foldwatch.internal.acceptance.Assessment;
import java.util.NavigableSet;

/** Chooses the strides: Δs ← Δs × safety/ratio, where the tests used that ratio of their limits. */
final class StepControl {
  private final NavigableSet<Double> stops;
  private double width = 1;
  private boolean refused;

  /** Takes values of s that no stride may pass over. */
  StepControl(NavigableSet<Double> stops) {
    this.stops = stops;
  }

  /** Where the next stride from s ends. */
  double end(double s) {
    double stop = requireNonNullElse(stops.higher(s), 1.0);
    return s + STRETCH * width >= stop ? stop : s + width;
  }

  /** Adapts to the outcome of a stride, and stays short of a singularity that is expected ahead. */
  void adapt(double attempted, Assessment assessment, TestFunction testFunction) {
    double growth = min(SAFETY / assessment.ratio(), refused ? GROWTH_AFTER_REFUSAL : MOST_GROWTH);
    double safe =
        testFunction.isAccelerating()
            ? SHARE_TO_FOLD * testFunction.foldDistance()
            : SHARE_TO_BRANCH_POINT * testFunction.distance();
    width = min(attempted * growth, safe);
    refused = !assessment.isAccepted();
  }

  boolean hasStalled(double s) {
    return !(width > SHORTEST_STRIDE * s + SHORTEST_FIRST_STRIDE);
  }

  /** Starts again with a short stride. */
  void resume(double s) {
    width = RESUMED_STRIDE * max(s, EARLY_STRIDE);
    refused = false;
  }
}
