package dev.foldwatch.internal.check;

import dev.foldwatch.internal.branch.RootSearch;
import dev.foldwatch.internal.branch.ShortStep;
import dev.foldwatch.internal.branch.Tracker;
import dev.foldwatch.internal.branch.Workspace;
import dev.foldwatch.internal.derivative.SizeLimits;
import dev.foldwatch.internal.derivative.SparsityDetector;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.ModelMap;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Sparsity;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The storage for checking steps of one size and pattern. It is what one step passes to the next.
 */
final class Machinery {
  final Workspace space;
  private @Nullable ShortStep shortStep;
  private @Nullable Tracker tracker;
  private @Nullable RootSearch search;

  private Machinery(Workspace space) {
    this.space = space;
  }

  /** Starts with the user's pattern, or detects one near the step's start. */
  static Machinery create(Settings settings, Model model, Step step) {
    int n = step.x().length;
    Sparsity sparsity = settings.sparsity();
    if (n <= SizeLimits.ALWAYS_DENSE) {
      sparsity = Sparsity.dense(n);
    } else if (sparsity == null) {
      ModelMap map = new ModelMap(n, settings.mass());
      map.bind(model, step);
      Supplier<Scheme> scheme = settings.scheme();
      sparsity =
          SparsityDetector.near(
              map, step.x(), SizeLimits.mostEntries(scheme == null ? 1 : scheme.get().stages()));
    }
    return create(settings, n, sparsity);
  }

  static Machinery create(Settings settings, int n, @Nullable Sparsity sparsity) {
    Scheme scheme = settings.scheme() == null ? null : settings.scheme().get();
    Sparsity admitted = SizeLimits.admit(sparsity, n, scheme == null ? 1 : scheme.stages());
    return new Machinery(
        new Workspace(
            StepEquation.of(scheme, settings.mass(), new ModelMap(n, settings.mass()), admitted)));
  }

  int components() {
    return space.equation().modelSparsity().size();
  }

  ShortStep shortStep() {
    shortStep = shortStep == null ? new ShortStep(space) : shortStep;
    return shortStep;
  }

  Tracker tracker() {
    tracker = tracker == null ? new Tracker(space) : tracker;
    return tracker;
  }

  RootSearch search() {
    search = search == null ? new RootSearch(tracker()) : search;
    return search;
  }
}
