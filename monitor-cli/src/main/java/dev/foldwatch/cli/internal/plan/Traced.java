package dev.foldwatch.cli.internal.plan;

import dev.foldwatch.Branch;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.text.Numbers;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * One curve of a branch diagram.
 *
 * @param number 0 for the curve from h = 0, and from 1 for those through the user's roots
 */
record Traced(String method, int number, Branch curve) {
  private static final int ARC_ATTEMPTS = 5_000;

  static Traced fromStart(Setup setup, Step step) {
    Engine engine = new Engine(setup.settings());
    Branch curve = guarded(() -> engine.trace(setup.model(), step, ARC_ATTEMPTS));
    if (curve.size() == 0) {
      throw new IllegalArgumentException(
          "The branch of "
              + setup.settings().method()
              + " has no start. Check that the model is finite at --x.");
    }
    return new Traced(setup.settings().method(), 0, curve);
  }

  /** Traces through the root near y at the step {@code at}. */
  static Traced through(Setup setup, Step step, double at, double[] y, int number) {
    Step towards = new Step(step.t(), step.x(), step.h(), y);
    Branch curve =
        guarded(
            () ->
                new Engine(setup.settings())
                    .traceThrough(setup.model(), towards, at, ARC_ATTEMPTS));
    if (curve.size() == 0) {
      throw new IllegalArgumentException(
          setup.settings().method()
              + " has no root near the --root at h = "
              + Numbers.brief(at)
              + ". Give a closer guess.");
    }
    return new Traced(setup.settings().method(), number, curve);
  }

  private static Branch guarded(Supplier<Branch> tracing) {
    try {
      return tracing.get();
    } catch (ModelThrew thrown) {
      throw new IllegalArgumentException(
          "The model threw "
              + thrown.getMessage()
              + ". For a state outside its range, let it return NaN.",
          thrown);
    }
  }

  /** The steps at which the curve turns back. */
  List<Double> folds() {
    return curve.folds().stream().map(curve::h).toList();
  }

  IntStream points() {
    return IntStream.range(0, curve.size());
  }
}
