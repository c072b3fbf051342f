package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.Cause;
import dev.foldwatch.internal.linear.Spectrum;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Names what has stopped the tracker: a singularity, a sharp turn, or the end of the model's range.
 */
final class Obstacle {
  private final Workspace space;
  private final Newton newton;
  private final Spectrum spectrum;
  private final Approach approach;
  private @Nullable Passage passage;

  Obstacle(Workspace space, Newton newton, Spectrum spectrum, Approach approach) {
    this.space = space;
    this.newton = newton;
    this.spectrum = spectrum;
    this.approach = approach;
  }

  /**
   * Says how the branch ends just after a point; or finds the root beyond a turn, and returns null.
   */
  @Nullable Ending identify(Point here, Point beyond) {
    if (!approach.hasCollapsed()) {
      return atStall(here, beyond);
    }
    double distance = min(approach.distance(), approach.width() * 20);
    if (here.s + distance >= 1 || 1 - here.s < 100 * Tracker.SHORTEST) {
      return new Ending(
          Cause.AMBIGUOUS, here.s, "h cannot be told from the critical step. Shorten the step");
    }
    Ending unclear =
        new Ending(
            Cause.AMBIGUOUS,
            here.s,
            "the branch turns too sharply to tell whether it is singular. Shorten the step");
    if (!approach.isAccelerating()) {
      return isRegularBeyond(here, beyond, distance)
          ? unclear
          : new Ending(Cause.BRANCH_POINT, here.s + distance, "");
    }
    Passage ahead = passage == null ? new Passage(space) : passage;
    passage = ahead;
    return switch (ahead.explore(here, approach.move, distance)) {
      case TURN -> resumes(here, ahead.exit(), beyond) ? null : unclear;
      case FOLD -> new Ending(Cause.FOLD, min(ahead.highest(), here.s + distance), "");
      case BLOW_UP -> new Ending(Cause.BLOW_UP, min(ahead.highest(), here.s + distance), "");
      // In a noisy model the arc may fail, while the eigenvalue still changes sign clearly.
      case UNCLEAR ->
          flipsAhead(here, beyond) ? new Ending(Cause.FOLD, here.s + distance / 3, "") : unclear;
    };
  }

  /** No eigenvalue has collapsed, and yet no stride gets through. */
  private Ending atStall(Point here, Point beyond) {
    boolean unbounded =
        IntStream.range(0, space.size)
            .anyMatch(
                i ->
                    abs(here.z[i]) > 1e6 * abs(space.origin[i])
                        && approach.move[i] / here.z[i] > 0.01);
    if (unbounded && approach.width() < 1e-9 * here.s) {
      return new Ending(Cause.BLOW_UP, here.s, "");
    }
    // At a kink, an eigenvalue can jump over zero. Then the branch folds at a corner.
    return flipsAhead(here, beyond)
        ? new Ending(Cause.FOLD, here.s, "")
        : new Ending(
            Cause.BRANCH_LOST,
            here.s,
            "the branch stops without a singularity, where the model jumps or is not finite. End the step there, or smooth the model");
  }

  /** Whether the eigenvalue that seems to vanish is positive again a little further on. */
  private boolean isRegularBeyond(Point here, Point beyond, double distance) {
    double ahead = 1e-4 * here.s + 10 * distance;
    beyond.s = here.s + ahead;
    for (int i = 0; i < space.size; i++) {
      beyond.z[i] =
          here.z[i]
              + (abs(approach.move[i]) > 100 * here.noise[i]
                  ? approach.move[i] * ahead / approach.width()
                  : 0);
    }
    return space.evaluate(beyond)
        && space.linearise(beyond, here.noise)
        && leastEigenvalue(here, beyond) > 0;
  }

  /** Whether an eigenvalue turns negative just ahead in z, at the same s. */
  private boolean flipsAhead(Point here, Point beyond) {
    double pace = 0;
    for (int i = 0; i < space.size; i++) {
      pace =
          max(
              pace,
              abs(approach.move[i])
                  / max(here.increments[i] / Workspace.RELATIVE_INCREMENT, space.extent(here, i)));
    }
    beyond.s = here.s;
    for (double ahead = 1e-7; ahead < 0.02 && pace > 0 && pace < 0.02; ahead *= 10) {
      for (int i = 0; i < space.size; i++) {
        beyond.z[i] = here.z[i] + ahead * approach.move[i] / pace;
      }
      if (space.evaluate(beyond)
          && space.linearise(beyond, here.noise)
          && leastEigenvalue(here, beyond) < 0) {
        return true;
      }
    }
    return false;
  }

  private boolean resumes(Point here, Point exit, Point beyond) {
    beyond.moveTo(exit.z, exit.s);
    return beyond.s < 1
        && newton.solveAfresh(beyond, exit.noise)
        && leastEigenvalue(here, beyond) > 0;
  }

  private double leastEigenvalue(Point here, Point beyond) {
    spectrum.compare(here.matrix, here.lu, beyond.matrix, here.scales);
    return spectrum.leastReal();
  }
}
