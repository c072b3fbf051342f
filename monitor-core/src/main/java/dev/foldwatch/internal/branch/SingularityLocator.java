package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Thresholds.ACROSS_JUMP;
import static dev.foldwatch.internal.homotopy.Thresholds.CORNER_INCREMENTS;
import static dev.foldwatch.internal.homotopy.Thresholds.DISTANCES_BEYOND;
import static dev.foldwatch.internal.homotopy.Thresholds.FARTHEST_LOOK;
import static dev.foldwatch.internal.homotopy.Thresholds.INDISTINCT_STEP;
import static dev.foldwatch.internal.homotopy.Thresholds.MEASURABLE;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_STRIDES_AHEAD;
import static dev.foldwatch.internal.homotopy.Thresholds.NEAREST_LOOK;
import static dev.foldwatch.internal.homotopy.Thresholds.SHARE_BEYOND;
import static dev.foldwatch.internal.homotopy.Thresholds.SHORTEST_FIRST_STRIDE;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.Cause;
import dev.foldwatch.internal.acceptance.EigenvalueCriterion;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.homotopy.Scales;
import dev.foldwatch.internal.linear.Vectors;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Names what has stopped the tracker: a singularity, a sharp turn, or the end of the model's range.
 */
public final class SingularityLocator {
  private final Homotopy homotopy;
  private final Linearisation here;
  private final TestFunction testFunction;
  private final double[] move;

  private SingularityLocator(Homotopy homotopy, Linearisation here, TestFunction testFunction) {
    this.homotopy = homotopy;
    this.here = here;
    this.testFunction = testFunction;
    move = testFunction.move(here.z().length);
  }

  /**
   * How the branch ends just after a root. An ending with no cause holds the root to go on from.
   */
  static Ending classify(Homotopy homotopy, Linearisation here, TestFunction testFunction) {
    SingularityLocator locator = new SingularityLocator(homotopy, here, testFunction);
    if (!homotopy.isPrincipal()) {
      return locator.lost();
    }
    if (locator.foldsAtCorner()) {
      return Ending.singular(Cause.FOLD, here.s(), here);
    }
    return testFunction.hasCollapsed() ? locator.afterCollapse() : locator.afterStall();
  }

  private Ending afterCollapse() {
    double distance = min(testFunction.distance(), MOST_STRIDES_AHEAD * testFunction.width());
    double critical = here.s() + distance;
    if (critical >= 1 || 1 - here.s() < INDISTINCT_STEP) {
      return Ending.undecided(
          Cause.AMBIGUOUS, "h cannot be told from the critical step. Shorten the step", here);
    }
    if (!testFunction.isAccelerating()) {
      return isRegularBeyond(distance)
          ? unclear()
          : Ending.singular(Cause.BRANCH_POINT, critical, here);
    }
    ArclengthProbe.Result ahead = ArclengthProbe.explore(homotopy, here, move, distance);
    return switch (ahead.outcome()) {
      case TURN -> {
        Linearisation exit = ahead.last();
        Linearisation root =
            exit.s() < 1
                ? Corrector.SEARCHING.solve(homotopy, exit.z(), exit.s(), exit.noise())
                : null;
        yield root != null && leastEigenvalue(root.point()) > 0
            ? resumed(root)
            : foldIfFlipping(distance);
      }
      case FOLD -> Ending.singular(Cause.FOLD, min(ahead.highest(), critical), here);
      case BLOW_UP -> Ending.singular(Cause.BLOW_UP, min(ahead.highest(), critical), here);
      case UNCLEAR -> foldIfFlipping(distance);
    };
  }

  /** In a noisy model the arc may fail, while the eigenvalue still changes sign clearly. */
  private Ending foldIfFlipping(double distance) {
    return flipsAhead()
        ? Ending.singular(Cause.FOLD, here.s() + min(distance, testFunction.foldDistance()), here)
        : unclear();
  }

  private Ending unclear() {
    return Ending.undecided(
        Cause.AMBIGUOUS,
        "the branch turns too sharply to tell whether it is singular. Shorten the step",
        here);
  }

  /** No eigenvalue has collapsed, and yet no stride gets through. */
  private Ending afterStall() {
    if (testFunction.isUnbounded(here.z())) {
      return Ending.singular(Cause.BLOW_UP, here.s(), here);
    }
    // Noise can hide the collapse before a fold.
    if (flipsAhead()) {
      return Ending.singular(Cause.FOLD, here.s(), here);
    }
    // An input that jumps in time moves the root at one s.
    Point across =
        homotopy.evaluate(here.z(), min(1, here.s() * (1 + ACROSS_JUMP) + SHORTEST_FIRST_STRIDE));
    Linearisation start = homotopy.linearise(across, here.noise());
    boolean jumps =
        start != null
            && Vectors.norm(start.correction(), Corrector.weights(here, here.z()))
                > sqrt(ACROSS_JUMP);
    Linearisation root =
        jumps && leastEigenvalue(across) > 0
            ? Tracker.rootFrom(homotopy, requireNonNull(start))
            : null;
    return root == null ? lost() : resumed(root);
  }

  private static Ending resumed(Linearisation root) {
    return new Ending(null, root.s(), "", root);
  }

  private Ending lost() {
    return Ending.undecided(
        Cause.BRANCH_LOST,
        "the branch stops without a singularity, where the model jumps or is not finite. End the step there, or smooth the model",
        here);
  }

  /** Whether the eigenvalue that seems to vanish is positive again a little further on. */
  private boolean isRegularBeyond(double distance) {
    double ahead = SHARE_BEYOND * here.s() + DISTANCES_BEYOND * distance;
    double[] z =
        tabulate(
            move.length,
            i ->
                here.z()[i]
                    + (abs(move[i]) > MEASURABLE * here.noise()[i]
                        ? move[i] * ahead / testFunction.width()
                        : 0));
    return leastEigenvalue(homotopy.evaluate(z, here.s() + ahead)) > 0;
  }

  /**
   * Whether an eigenvalue is steady just behind, and negative just ahead: it jumps over zero at a
   * kink. The root's own matrix cannot tell, since its differences may straddle the kink.
   */
  private boolean foldsAtCorner() {
    TestFunction.Heading heading = testFunction.heading();
    if (heading == null) {
      return false;
    }
    double look =
        CORNER_INCREMENTS / Vectors.norm(heading.velocity(), heading.from().increments().widths());
    DoubleFunction<@Nullable Linearisation> at =
        looks ->
            homotopy.linearise(along(heading.velocity(), looks * look), heading.from().noise());
    Linearisation behind = at.apply(-1);
    Linearisation ahead = at.apply(1);
    if (behind == null
        || ahead == null
        || !(homotopy.spectrum(behind, ahead.matrix(), behind).leastReal() < 0)) {
      return false;
    }
    Linearisation earlier = at.apply(-DISTANCES_BEYOND);
    return earlier != null
        && EigenvalueCriterion.isMild(homotopy.spectrum(behind, earlier.matrix(), behind));
  }

  /** Whether an eigenvalue turns negative somewhere ahead in z, at the same s. */
  private boolean flipsAhead() {
    TestFunction.Heading last = testFunction.heading();
    double[] heading = last == null ? move : last.velocity();
    double pace =
        Vectors.norm(heading, tabulate(move.length, i -> homotopy.scales().typicalSize(here, i)));
    return DoubleStream.iterate(
            NEAREST_LOOK, ahead -> ahead < FARTHEST_LOOK, ahead -> ahead * DISTANCES_BEYOND)
        .anyMatch(ahead -> leastEigenvalue(along(heading, ahead / pace)) < 0);
  }

  private Point along(double[] direction, double multiple) {
    return homotopy.evaluate(Vectors.plus(here.z(), multiple, direction), here.s());
  }

  /**
   * The least real part in M⁻¹M', with M' at another point; NaN if that is outside the model's
   * range.
   */
  private double leastEigenvalue(Point other) {
    return other.isFinite()
        ? homotopy.spectrum(here, homotopy.jacobian(other, here.noise()), here).leastReal()
        : Double.NaN;
  }

  /**
   * Each component's share in the direction in which dG/dz is nearly singular, by inverse
   * iteration.
   */
  public static double[] singularDirection(Homotopy homotopy, Linearisation last) {
    Scales scales = homotopy.scales();
    double[] vector =
        tabulate(last.z().length, i -> Vectors.scatter(i) * last.increments().widths()[i]);
    for (int iteration = 0; iteration < 2; iteration++) {
      double[] before = vector;
      vector =
          last.solve(
              tabulate(
                  before.length,
                  i -> before[i] * (scales.originDiagonal(i) == 0 ? 1 : scales.originDiagonal(i))));
    }
    double[] shares = new double[homotopy.equation().step().x().length];
    for (int i = 0; i < vector.length; i++) {
      shares[i % shares.length] =
          max(shares[i % shares.length], abs(vector[i]) / scales.typicalSize(last, i));
    }
    return shares;
  }
}
