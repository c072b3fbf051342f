package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the roots that a solver's y may belong to, once the tracker has reached the full step. */
public final class RootSearch {
  private final Tracker tracker;
  private final Workspace space;
  private final StepEquation equation;
  private final double[] correction;

  public RootSearch(Tracker tracker) {
    this.tracker = tracker;
    space = tracker.space;
    equation = space.equation;
    correction = new double[space.size];
  }

  /**
   * Whether the equation is all but linear between y and the principal root: the root's own
   * Jacobian takes y there, fast at every iteration. Then no other root is as near.
   */
  public boolean contractsToPrincipal(double[] y) {
    Point root = tracker.here();
    Point trial = startAt(y, -1);
    double distance = distance(trial, root);
    try {
      while (distance > 1) {
        space.evaluate(trial);
        Vectors.copy(trial.residual, correction);
        root.lu.solve(correction);
        for (int i = 0; i < space.size; i++) {
          trial.z[i] -= correction[i];
        }
        double before = distance;
        distance = distance(trial, root);
        if (!(distance <= max(1, before / 4))) {
          return false;
        }
      }
    } catch (ModelThrew outOfRange) {
      return false;
    }
    return true;
  }

  /** In units of the least difference that counts. */
  private double distance(Point trial, Point root) {
    double distance = 0;
    for (int i = 0; i < space.size; i++) {
      double unit = 1e-12 * space.extent(root, i) + 100 * root.resolution(i);
      // A component that is exactly zero gives no scale but that of its finite differences.
      distance =
          max(
              distance,
              abs(trial.z[i] - root.z[i])
                  / (root.z[i] == 0 ? unit + 1e-3 * root.increments[i] : unit));
    }
    return distance;
  }

  /** How many guesses of y's stages there are, besides the one next to the principal stages. */
  public int variants() {
    return equation.variants();
  }

  /**
   * Runs Newton's method from y, and returns the result of the root that it finds.
   *
   * @param variant which guess of the stages to use, or -1 for the one next to the principal stages
   */
  public Optional<double[]> rootFrom(double[] y, int variant) {
    try {
      Point trial = startAt(y, variant);
      if (!tracker.newton.solveAfresh(trial, tracker.here().noise) || isDrowned(trial)) {
        return Optional.empty();
      }
      double[] result = new double[y.length];
      equation.result(distance(trial, tracker.here()) <= 1 ? tracker.here().z : trial.z, result);
      return Optional.of(result);
    } catch (ModelThrew outOfRange) {
      return Optional.empty();
    }
  }

  /** Far up an exponential, rounding swamps the equations, and any point passes for a root. */
  private boolean isDrowned(Point root) {
    return IntStream.range(0, space.size)
        .anyMatch(
            i -> root.noise[i] > 1e-6 * space.extent(root, i) + 1e3 * tracker.here().noise[i]);
  }

  private Point startAt(double[] y, int variant) {
    Point trial = tracker.spare();
    trial.moveTo(tracker.here().z, 1);
    equation.shiftTo(y, trial.z);
    if (variant >= 0) {
      equation.vary(variant, y, trial.z);
    }
    return trial;
  }
}
