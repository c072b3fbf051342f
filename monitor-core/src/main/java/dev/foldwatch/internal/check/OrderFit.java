package dev.foldwatch.internal.check;

import static dev.foldwatch.internal.homotopy.Thresholds.BETTER_FIT;
import static dev.foldwatch.internal.homotopy.Thresholds.MEASURABLE;
import static dev.foldwatch.internal.linear.Vectors.tabulate;

import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.linear.Vectors;

/** Finds the order at which a multistep solver most likely took a step. */
final class OrderFit {
  private OrderFit() {}

  /**
   * The step with as much of its past as fits y best: where Newton's correction M⁻¹G at y is least,
   * in tolerances. Whether that order's step is valid plays no part, or bad steps would hide at
   * another.
   */
  static Step best(StepEquation equation, Model model, Step step, Settings settings) {
    double[] y = step.y();
    double[] weights = tabulate(y.length, i -> settings.tolerance().allowed(i, step.x()[i], y[i]));
    Step best = step;
    double least = Double.POSITIVE_INFINITY;
    Linearisation linear = null;
    for (int points = step.past().size(); points >= 0; points--) {
      Step candidate = step.withPast(step.past().newest(points));
      equation.bind(model, candidate);
      Homotopy homotopy = settings.homotopy(equation);
      Point point = homotopy.evaluate(y, 1);
      // The model's Jacobian at y is the same at every order.
      linear =
          linear == null
              ? homotopy.linearise(point, new double[y.length])
              : homotopy.freeze(linear, point);
      double misfit =
          linear == null
              ? Double.NaN
              : Vectors.norm(
                  linear.correction(), Vectors.plus(weights, MEASURABLE, linear.noise()));
      if (misfit < BETTER_FIT * least) {
        least = misfit;
        best = candidate;
      }
    }
    return best;
  }
}
