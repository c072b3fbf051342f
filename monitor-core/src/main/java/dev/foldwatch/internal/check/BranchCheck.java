package dev.foldwatch.internal.check;

import static dev.foldwatch.internal.homotopy.Thresholds.NOISE_ROUNDS;

import dev.foldwatch.Cause;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.branch.BranchStart;
import dev.foldwatch.internal.branch.Ending;
import dev.foldwatch.internal.branch.RootSearch;
import dev.foldwatch.internal.branch.SingularityLocator;
import dev.foldwatch.internal.branch.Tracker;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.text.Numbers;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One step's check by the tracker: from the branch's start to a finding. */
final class BranchCheck {
  private final Homotopy homotopy;
  private final Settings settings;
  private final Step step;
  private @Nullable Linearisation last;
  private double @Nullable [] start;

  /** Takes an equation that is bound to the step. */
  BranchCheck(StepEquation equation, Settings settings) {
    this.settings = settings;
    homotopy = settings.homotopy(equation);
    step = equation.step();
  }

  /** The last root that was reached on the branch, if it has a start. */
  @Nullable Linearisation last() {
    return last;
  }

  Step step() {
    return step;
  }

  /** The stages at which the branch was found to start, if it does. */
  double @Nullable [] start() {
    return start;
  }

  double[] resultOf(double[] stages) {
    return homotopy.equation().result(stages);
  }

  /** Follows the branch on from stages that are known to lie on it at s, and judges y. */
  Finding resume(double[] stages, double s) {
    Linearisation rough =
        homotopy.linearise(homotopy.evaluate(stages, s), new double[stages.length]);
    if (rough == null) {
      return Finding.undecided(
          Cause.BRANCH_LOST, "the model's slopes cannot be found by differences on the branch");
    }
    Linearisation root = homotopy.widened(rough, rough.noise());
    return s == 1 ? identify(root) : retrack(root, new TreeSet<>());
  }

  private Finding identify(Linearisation root) {
    return new RootIdentification(homotopy, root, new RootSearch(homotopy, root), settings)
        .identify()
        .finding();
  }

  /**
   * Follows the branch, and judges y or not. It does so again if noise may have caused an alarm.
   */
  Finding run(boolean judgesY) {
    Finding finding = once(judgesY);
    for (int round = 0;
        round < NOISE_ROUNDS
            && finding.verdict() != Verdict.CONSISTENT
            && last != null
            && homotopy.measureNoise(last, new double[last.z().length]);
        round++) {
      finding = once(judgesY);
    }
    return finding;
  }

  private Finding once(boolean judgesY) {
    BranchStart found = BranchStart.find(homotopy);
    Linearisation first = found.root();
    if (first == null) {
      return Finding.undecided(Cause.BAD_START, found.reason());
    }
    start = first.z();
    Ending ending = follow(first, new TreeSet<>());
    if (!ending.isReached() || !judgesY) {
      return describe(ending);
    }
    RootSearch search = new RootSearch(homotopy, ending.last());
    RootIdentification.Result result =
        new RootIdentification(homotopy, ending.last(), search, settings).identify();
    Optional<NavigableSet<Double>> wayBack =
        Optional.ofNullable(result.other()).flatMap(other -> search.wayBack(other, first));
    return wayBack.isEmpty() ? result.finding() : retrack(first, wayBack.get());
  }

  /**
   * y's root also leads back to x. Its strides show where to look for what the tracker may have
   * jumped.
   */
  private Finding retrack(Linearisation first, NavigableSet<Double> stops) {
    Ending ending = follow(first, stops);
    return ending.isReached() ? identify(ending.last()) : describe(ending);
  }

  private Ending follow(Linearisation first, NavigableSet<Double> stops) {
    Ending ending = Tracker.follow(homotopy, first, settings.budget(), stops, root -> {});
    last = ending.last();
    return ending;
  }

  private Finding describe(Ending ending) {
    Cause cause = ending.cause();
    if (cause == null) {
      return Finding.consistent(homotopy.equation().result(ending.last().z()));
    }
    double h = ending.s() * step.h();
    return ending.isSingular()
        ? Finding.invalid(
            cause, step, h, SingularityLocator.singularDirection(homotopy, ending.last()), settings)
        : Finding.undecided(cause, "at h = " + Numbers.brief(h) + ", " + ending.reason());
  }
}
