package dev.foldwatch.internal.fit;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * How nearly steps solve one method's equation. Any root counts, on the principal branch or not, so
 * a bad step still shows which equation its solver was solving.
 */
public final class RootDistance {
  /** A step that misses a root by this share of its move was aimed at it. */
  public static final double FITS = 0.1;

  /** A component below this share of the largest counts as that large: its digits may be noise. */
  private static final double LEAST_SIZE = 1e-6;

  /** A root this near needs no search for a nearer one. */
  private static final double NEAR = 1e-6;

  private final Engine engine;

  public RootDistance(Settings settings) {
    engine = new Engine(settings);
  }

  /** The nearest root that Newton's method finds from y or from x, at any order of the method. */
  public Optional<double[]> nearestRoot(Model model, Step step) {
    List<double[]> roots = new ArrayList<>();
    try {
      for (int points = min(step.past().size(), engine.settings().depth()); points >= 0; points--) {
        Step own = step.withPast(step.past().newest(points));
        Optional<double[]> near = engine.solveNearResult(model, own).map(Engine.Root::y);
        near.ifPresent(roots::add);
        if (near.isEmpty() || inMoves(step, near.get()) > NEAR) {
          engine.solve(model, own).map(Engine.Root::y).ifPresent(roots::add);
        }
      }
    } catch (ModelThrew | IllegalArgumentException outOfRangeOrTooLarge) {
      return nearest(step, roots);
    }
    return nearest(step, roots);
  }

  private static Optional<double[]> nearest(Step step, List<double[]> roots) {
    return roots.stream().min(Comparator.comparingDouble(root -> inMoves(step, root)));
  }

  /** The distance from the nearest root; infinite if none is found. */
  public double inMoves(Model model, Step step) {
    return nearestRoot(model, step)
        .map(root -> inMoves(step, root))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** ‖y − root‖/‖y − x‖, with each component in its own size. It is infinite in place of NaN. */
  public static double inMoves(Step step, double[] root) {
    double[] x = step.x();
    double[] y = step.y();
    double least = LEAST_SIZE * max(Vectors.largest(x), Vectors.largest(y)) + Double.MIN_NORMAL;
    double[] sizes = tabulate(x.length, i -> max(abs(x[i]), abs(y[i])) + least);
    double ratio =
        Vectors.norm(Vectors.minus(y, root), sizes)
            / (Vectors.norm(Vectors.minus(y, x), sizes) + Vectors.EPSILON);
    return Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio;
  }
}
