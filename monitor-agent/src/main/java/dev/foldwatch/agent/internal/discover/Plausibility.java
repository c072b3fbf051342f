package dev.foldwatch.agent.internal.discover;

import static java.lang.Math.abs;
import static java.lang.Math.min;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/** A test of a step that takes two calls of f, and spares most wrong proposals all further work. */
final class Plausibility {
  /** Even in a long step, a slow component misses h f by less than this share of its move... */
  private static final double MOST_MISS = 0.3;

  /** ...and at least this share of the components is slow, or converged well enough. */
  private static final double LEAST_SHARE = 0.25;

  private Plausibility() {}

  /** Whether enough components move by about h f, with f at y or its mean over both ends. */
  static boolean holds(Model model, Step step) {
    double[] early = increment(model, step.t(), step.x(), step.h());
    double[] late = increment(model, step.t() + step.h(), step.y(), step.h());
    int moving = 0;
    int plausible = 0;
    for (int i = 0; i < late.length; i++) {
      double move = step.y()[i] - step.x()[i];
      double miss = min(abs(move - late[i]), abs(move - (early[i] + late[i]) / 2));
      moving += move == 0 ? 0 : 1;
      plausible += miss < MOST_MISS * abs(move) ? 1 : 0;
    }
    // Where f does not change, any number that is its own clock would fit every method.
    return moving == 0 || (plausible >= LEAST_SHARE * moving && !Arrays.equals(early, late));
  }

  /** h f(t, state); NaN if the model throws. */
  static double[] increment(Model model, double t, double[] state, double h) {
    double[] rates = new double[state.length];
    try {
      requireNonNull(model.f()).evaluate(t, state.clone(), rates);
    } catch (ModelThrew outOfRange) {
      Arrays.fill(rates, Double.NaN);
    }
    return Vectors.plus(new double[rates.length], h, rates);
  }
}
