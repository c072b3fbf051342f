package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Thresholds.MOST_REFUSED_RATIO;
import static dev.foldwatch.internal.homotopy.Thresholds.NEWTON_BUDGET;
import static dev.foldwatch.internal.homotopy.Thresholds.REFUSALS_BEFORE_NOISE;

import dev.foldwatch.Cause;
import dev.foldwatch.internal.acceptance.AcceptanceTests;
import dev.foldwatch.internal.acceptance.Assessment;
import dev.foldwatch.internal.acceptance.EigenvalueCriterion;
import dev.foldwatch.internal.acceptance.Stride;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.linear.Vectors;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows a branch of roots to s = 1, or to its first singularity, by predictor and corrector.
 *
 * <p>The parameter is s itself, since the principal branch is a function of it. No stride may
 * shrink an eigenvalue of dG/dz much, so a singularity is approached in ever shorter strides, never
 * jumped.
 */
public final class Tracker {
  private final Homotopy homotopy;
  private final StepControl control;
  private final Consumer<Linearisation> visitor;
  private final TestFunction testFunction = new TestFunction();
  private Linearisation here;

  private Tracker(
      Homotopy homotopy,
      Linearisation start,
      NavigableSet<Double> stops,
      Consumer<Linearisation> visitor) {
    this.homotopy = homotopy;
    this.visitor = visitor;
    control = new StepControl(stops);
    here = start;
  }

  /** Follows the branch from a root, in at most so many attempts. */
  public static Ending follow(Homotopy homotopy, Linearisation start, int budget) {
    return follow(homotopy, start, budget, new TreeSet<>(), root -> {});
  }

  /** The same, with values of s at which strides must end, and a visitor for each root. */
  public static Ending follow(
      Homotopy homotopy,
      Linearisation start,
      int budget,
      NavigableSet<Double> stops,
      Consumer<Linearisation> visitor) {
    return new Tracker(homotopy, start, stops, visitor).run(budget);
  }

  /** The root of G to which Newton's homotopy leads from a point, if it is regular all the way. */
  static @Nullable Linearisation rootFrom(Homotopy homotopy, Linearisation start) {
    Point first = new Point(start.z(), 0, new double[start.z().length]);
    Ending ending = follow(homotopy.toRootFrom(start.point()), start.at(first), NEWTON_BUDGET);
    return ending.isReached()
        ? ending.last().at(homotopy.evaluate(ending.last().z(), start.s()))
        : null;
  }

  private Ending run(int budget) {
    for (int attempt = 0, refusals = 0, suspicious = REFUSALS_BEFORE_NOISE;
        attempt < budget;
        attempt++) {
      double s = control.end(here.s());
      double width = s - here.s();
      Assessment assessment = attempt(s);
      if (here.s() == 1) {
        return Ending.reached(here);
      }
      control.adapt(width, assessment, testFunction);
      if (!assessment.isAccepted() && ++refusals == suspicious && !homotopy.isBackward()) {
        suspicious *= 2;
        allowForNoise(s);
      }
      if (control.hasStalled(here.s())
          || (assessment.isAccepted() && testFunction.hasLocated(here.s()))) {
        Ending ending = SingularityLocator.classify(homotopy, here, testFunction);
        if (ending.cause() != null) {
          return ending;
        }
        here = ending.last();
        testFunction.reset();
        control.resume(here.s());
      }
    }
    return Ending.undecided(
        Cause.BUDGET_SPENT,
        "the budget of " + budget + " strides was spent. Raise the budget, or shorten the step",
        here);
  }

  /** Tries one stride, and moves on if it is accepted. */
  private Assessment attempt(double s) {
    Linearisation frozen =
        testFunction.isAccelerating()
            ? Predictor.freezeBeforeFold(homotopy, here, s)
            : Predictor.freeze(homotopy, here, s);
    if (frozen != null && homotopy.scales().isTooNarrow(here, frozen.noise())) {
      // A longer step magnifies the errors in a Jacobian that served a shorter one.
      here = homotopy.widened(here, frozen.noise());
      frozen = Predictor.freeze(homotopy, here, s);
    }
    if (frozen == null) {
      return new Assessment(MOST_REFUSED_RATIO, 1);
    }
    double ratio = EigenvalueCriterion.ofStep(homotopy, here, frozen);
    if (!(ratio <= 1)) {
      return Double.isFinite(ratio) ? new Assessment(ratio, 1) : Assessment.FAILED;
    }
    Point guess = Predictor.predict(homotopy, frozen, s - here.s(), testFunction.velocity());
    Linearisation root =
        (Stride.isBrief(here.s(), s) ? Corrector.DAMPED : Corrector.STRICT)
            .solve(homotopy, frozen, guess);
    if (root == null || homotopy.scales().isSwamped(root, frozen)) {
      return Assessment.FAILED;
    }
    Assessment assessment = AcceptanceTests.assess(new Stride(homotopy, here, frozen, root));
    if (assessment.isAccepted()) {
      testFunction.update(here, root, assessment.shrinkage());
      here = root;
      visitor.accept(root);
    }
    return assessment;
  }

  /** Measures the noise over a refused stride. If it is high, the Jacobians so far are in doubt. */
  private void allowForNoise(double s) {
    Linearisation frozen = Predictor.freeze(homotopy, here, s);
    if (frozen != null
        && homotopy.measureNoise(
            frozen, Vectors.plus(new double[here.z().length], -1, frozen.correction()))) {
      here = homotopy.refreshed(here);
      testFunction.reset();
    }
  }
}
