package dev.foldwatch.internal.check;

import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.derivative.SizeLimits;
import dev.foldwatch.internal.derivative.SparsityDetector;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.ModelMap;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the equation for steps of one size and pattern. */
final class EquationFactory {
  private EquationFactory() {}

  /** Starts with the user's pattern, or detects one near the step's start. */
  static StepEquation create(Settings settings, Model model, Step step) {
    int n = step.x().length;
    Sparsity sparsity = settings.sparsity();
    if (n <= SizeLimits.ALWAYS_DENSE) {
      sparsity = Sparsity.dense(n);
    } else if (sparsity == null) {
      sparsity = patternNear(step.x(), settings, model, step);
    }
    return create(settings, n, sparsity);
  }

  /**
   * Takes a pattern that has grown. A front that switches on one cell after another has more at y.
   */
  static StepEquation extend(Settings settings, Model model, Step step, @Nullable Sparsity grown) {
    Sparsity atEnd;
    try {
      atEnd =
          grown != null && Vectors.isFinite(step.y())
              ? patternNear(step.y(), settings, model, step)
              : null;
    } catch (ModelThrew outOfRange) {
      atEnd = null;
    }
    return create(
        settings, step.x().length, grown == null || atEnd == null ? grown : grown.union(atEnd));
  }

  private static @Nullable Sparsity patternNear(
      double[] state, Settings settings, Model model, Step step) {
    ModelMap map = new ModelMap(state.length, settings.mass());
    map.bind(model, step);
    Supplier<Scheme> scheme = settings.scheme();
    return SparsityDetector.near(
        map, state, SizeLimits.mostEntries(scheme == null ? 1 : scheme.get().stages()));
  }

  private static StepEquation create(Settings settings, int n, @Nullable Sparsity sparsity) {
    Scheme scheme = settings.scheme() == null ? null : settings.scheme().get();
    Sparsity admitted = SizeLimits.admit(sparsity, n, scheme == null ? 1 : scheme.stages());
    return StepEquation.of(scheme, settings.mass(), new ModelMap(n, settings.mass()), admitted);
  }
}
