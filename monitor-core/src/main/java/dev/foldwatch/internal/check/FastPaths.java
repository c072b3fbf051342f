package dev.foldwatch.internal.check;

import static java.lang.Math.max;

import dev.foldwatch.internal.derivative.SparsityGrew;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.fastpath.FastPath;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fast paths of the runs that share one equation. Those that were used last are kept. */
final class FastPaths {
  /** All kept matrices together hold about so many numbers, 8 MB, unless there are only a few. */
  private static final long MOST_NUMBERS = 1 << 20;

  private static final int LEAST_KEPT = 2;

  /** A fast path holds about so many vectors and matrices. */
  private static final int VECTORS = 64;

  private static final int MATRICES = 8;

  private final StepEquation equation;
  private final Settings settings;
  private final boolean givesRoots;
  private final Map<Object, FastPath> byRun = new LinkedHashMap<>(LEAST_KEPT, 0.75f, true);
  private final long mostKept;

  FastPaths(StepEquation equation, Settings settings, boolean givesRoots) {
    this.equation = equation;
    this.settings = settings;
    this.givesRoots = givesRoots;
    long entries =
        (long) equation.stages() * equation.stages() * equation.modelSparsity().entries();
    mostKept =
        max(LEAST_KEPT, MOST_NUMBERS / (VECTORS * (long) equation.size() + MATRICES * entries));
  }

  /** The finding of a step that the run's fast path confirms, or else null. */
  @Nullable Finding confirm(Object run, Model model, Step step) {
    FastPath path = of(run);
    try {
      if (!Double.isFinite(step.t() + step.h()) || !path.confirms(model, step)) {
        return null;
      }
    } catch (SparsityGrew grew) {
      // The tracker meets the new entries too, and takes them in.
      return null;
    }
    if (!givesRoots && path.misfit() <= Tolerance.LOOSE_TOLERANCES / Tolerance.MOST_TOLERANCES) {
      return Finding.CONFIRMED;
    }
    double[] root = path.root();
    return Finding.consistent(root, settings.tolerance().distance(step.x(), step.y(), root));
  }

  FastPath of(Object run) {
    FastPath path = byRun.get(run);
    if (path == null) {
      if (byRun.size() >= mostKept) {
        byRun.remove(byRun.keySet().iterator().next());
      }
      path =
          new FastPath(
              equation,
              () -> settings.homotopy(equation),
              settings.tolerance().allowance(equation.modelSparsity().size()),
              givesRoots);
      byRun.put(run, path);
    }
    return path;
  }
}
