package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Goes on by arclength where the branch has become too steep to follow in s.
 *
 * <p>A fold, a pole and a very sharp turn all look alike from before. What s does as the root moves
 * on tells them apart: it falls, it stays, or it rises again.
 */
final class Passage {
  private static final int STEPS = 80;

  /** A root that grows by this factor at one s has gone to infinity. */
  private static final double UNBOUNDED = 1e30;

  /** What lies ahead. */
  enum Outcome {
    FOLD,
    BLOW_UP,
    TURN,
    UNCLEAR
  }

  private final Workspace space;
  private final Arc arc;
  private final double[] direction;
  private Point last;
  private Point next;
  private double highest;

  Passage(Workspace space) {
    this.space = space;
    arc = new Arc(space);
    direction = new double[space.size + 1];
    last = space.newPoint();
    next = space.newPoint();
  }

  /** After a turn, the root beyond it. */
  Point exit() {
    return last;
  }

  /** The largest s that the root reached. */
  double highest() {
    return highest;
  }

  /**
   * Explores from a point, given the last move and how far ahead in s the singularity seems to be.
   */
  Outcome explore(Point start, double[] move, double distance) {
    highest = start.s + distance;
    if (escapesLinearly(start, move)) {
      return Outcome.BLOW_UP;
    }
    last.moveTo(start.z, start.s);
    arc.resetWeights(start);
    System.arraycopy(move, 0, direction, 0, space.size);
    direction[space.size] = 0;
    highest = start.s;
    double growth = 1;
    double length = 1;
    for (int step = 0; step < STEPS && length > 1e-3; step++) {
      if (!arc.advance(last, direction, length, next) || next.s > start.s * 1.01) {
        length /= 4;
        continue;
      }
      for (int i = 0; i < space.size; i++) {
        direction[i] = next.z[i] - last.z[i];
      }
      Point free = last;
      last = next;
      next = free;
      arc.growWeights(last);
      growth *= length;
      highest = max(highest, last.s);
      if (last.s < highest - max(0.05 * distance, 1e-12 * highest)) {
        return Outcome.FOLD;
      }
      if (last.s > start.s * (1 + 1e-5) + 10 * distance) {
        return Outcome.TURN;
      }
      if (growth > UNBOUNDED) {
        return Outcome.BLOW_UP;
      }
      length = step < 8 ? 1.5 : 8;
    }
    // The model may overflow long before the root is infinite.
    return growth > 1e10 ? Outcome.BLOW_UP : Outcome.UNCLEAR;
  }

  /**
   * Whether the equation is linear all along the ray on which the root grows, so that nothing can
   * turn it. That is cheaper than following it, and works at the multiple poles of a DIRK method.
   */
  private boolean escapesLinearly(Point start, double[] move) {
    double[] ray = new double[space.size];
    Arrays.setAll(ray, i -> abs(move[i]) > 1e-3 * abs(start.z[i]) ? move[i] : 0);
    // A root that goes to infinity grows by a good share of itself in each stride, and has done so.
    if (IntStream.range(0, space.size)
        .noneMatch(
            i -> move[i] / start.z[i] > 0.1 && abs(start.z[i]) >= 1e3 * abs(space.origin[i]))) {
      return false;
    }
    double[] sizes = new double[space.size];
    start.matrix.multiplyMagnitudes(ray, sizes);
    double[] firstSlope = new double[space.size];
    next.s = start.s;
    for (double reach = 1; reach < 1e50; reach *= 1e4) {
      for (int i = 0; i < space.size; i++) {
        next.z[i] = start.z[i] + reach * ray[i];
      }
      space.evaluate(next);
      for (int i = 0; i < space.size; i++) {
        double slope = (next.residual[i] - start.residual[i]) / reach;
        firstSlope[i] = reach == 1 ? slope : firstSlope[i];
        double size = sizes[i] + space.originDiagonal[i] * abs(ray[i]);
        double rounding = 100 * Vectors.EPSILON * start.terms[i];

        if (!(abs(slope - firstSlope[i]) <= 1e-9 * size + rounding)) {
          return false;
        }
      }
    }
    return true;
  }
}
