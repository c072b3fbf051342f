package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;

import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Vectors;
import java.util.stream.IntStream;

/**
 * The evidence of {@link Chord}, {@link Course} and {@link OffChord} in two loops, for the
 * commonest step: dG/dz is nearly the identity, the branch nearly straight, and no component passes
 * zero.
 *
 * <p>Its limits are tighter than theirs, so it passes nothing that they would not. It exists
 * because their many short loops cost more than the model's calls in a small system.
 */
final class Glance {
  /**
   * The ends, then the samples. The first of those is all but at the start, as in {@link Chord}.
   */
  private static final double[] NODES = {0, 1, 1e-4, 0.82, Chord.MIDDLE};

  /** The samples' weights in the miss of the cubic through all but the middle one. */
  private static final double[] WEIGHTS =
      IntStream.range(0, NODES.length - 1)
          .mapToDouble(
              k ->
                  IntStream.range(0, NODES.length - 1)
                      .filter(j -> j != k)
                      .mapToDouble(j -> (Chord.MIDDLE - NODES[j]) / (NODES[k] - NODES[j]))
                      .reduce(1, (a, b) -> a * b))
          .toArray();

  private final StepEquation equation;
  private final double[] z;
  private final double[] early;
  private final double[] late;
  private final double[] middle;
  private final double[] beside;

  Glance(Workspace space) {
    equation = space.equation;
    z = new double[space.size];
    early = new double[space.size];
    late = new double[space.size];
    middle = new double[space.size];
    beside = new double[space.size];
  }

  /** Whether the step from the start to a converged end plainly hides nothing. */
  boolean passes(Point start, Point end) {
    sample(start, end, NODES[2], early);
    sample(start, end, NODES[3], late);
    sample(start, end, Chord.MIDDLE, middle);
    for (int i = 0; i < z.length; i++) {
      double move = abs(end.z[i] - start.z[i]);
      double noise = 4 * abs(WEIGHTS[2]) * end.noise[i];
      double miss =
          middle[i] - WEIGHTS[1] * end.residual[i] - WEIGHTS[2] * early[i] - WEIGHTS[3] * late[i];
      double bend = abs(early[i]) / NODES[2] + abs(middle[i]) + abs(late[i]);
      double rest = 1e-5 * abs(end.z[i]);
      boolean clearOfZero = move + bend <= abs(end.z[i]) / 2;
      if (!(abs(miss) <= Chord.RESOLVED * (move + rest) + noise
          && bend <= 0.05 * move + rest
          && clearOfZero)) {
        return false;
      }
      z[i] += Vectors.scatter(i) * end.increments[i];
    }
    equation.residual(z, Chord.MIDDLE, beside);
    for (int i = 0; i < z.length; i++) {
      if (!(abs(beside[i] - middle[i] - Vectors.scatter(i) * end.increments[i])
          <= 0.1 * end.increments[i])) {
        return false;
      }
    }
    return true;
  }

  private void sample(Point start, Point end, double node, double[] residual) {
    for (int i = 0; i < z.length; i++) {
      z[i] = start.z[i] + node * (end.z[i] - start.z[i]);
    }
    equation.residual(z, node, residual);
  }
}
