package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Thresholds.ARC_RESOLUTION;
import static dev.foldwatch.internal.homotopy.Thresholds.DISTANCES_BEYOND;
import static dev.foldwatch.internal.homotopy.Thresholds.FOLDED_BACK;
import static dev.foldwatch.internal.homotopy.Thresholds.MEASURABLE;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_RISE;
import static dev.foldwatch.internal.homotopy.Thresholds.OVERFLOWING_GROWTH;
import static dev.foldwatch.internal.homotopy.Thresholds.RESUMED_STRIDE;
import static dev.foldwatch.internal.homotopy.Thresholds.SHORTEST_STRIDE;
import static dev.foldwatch.internal.homotopy.Thresholds.UNBOUNDED_GROWTH;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Scales;
import dev.foldwatch.internal.linear.Vectors;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Goes on by arclength where the branch has become too steep to follow in s.
 *
 * <p>A fold, a pole and a very sharp turn all look alike from before. What s does as the root moves
 * on tells them apart: it falls, it stays, or it rises again.
 */
final class ArclengthProbe {
  /** Enough for the root to grow without bound, with many failures on the way. */
  private static final int STEPS = 80;

  /**
   * So many steps lengthen slowly, to resolve a fold. Later ones lengthen fast, to reach infinity.
   */
  private static final int SLOW_STEPS = 8;

  private static final double SLOW_LENGTHENING = 1.5;
  private static final double FAST_LENGTHENING = 8;

  /** A step that fails at this share of the last is given up. */
  private static final double SHORTEST = 1e-3;

  /** A root that goes to infinity grows by this share of itself in a stride... */
  private static final double ESCAPING_SHARE = 0.1;

  /**
   * ...and has outgrown its start by this factor. Unknowns that grow this much slower stay behind.
   */
  private static final double ESCAPED = 1e3;

  enum Outcome {
    FOLD,
    BLOW_UP,
    TURN,
    UNCLEAR
  }

  /**
   * What lies ahead.
   *
   * @param highest the largest s that the root reached
   */
  record Result(Outcome outcome, double highest, Linearisation last) {}

  private ArclengthProbe() {}

  /**
   * Explores from a root, given the last move and how far ahead in s the singularity seems to be.
   */
  static Result explore(Homotopy homotopy, Linearisation start, double[] move, double distance) {
    if (escapesLinearly(homotopy, start, move)) {
      return new Result(Outcome.BLOW_UP, start.s() + distance, start);
    }
    ArclengthCorrector corrector = new ArclengthCorrector(homotopy, start);
    Linearisation last = start;
    double[] direction = ArclengthCorrector.withParameter(move, 0);
    double highest = start.s();
    double growth = 1;
    double length = 1;
    for (int step = 0; step < STEPS && length > SHORTEST && growth <= UNBOUNDED_GROWTH; step++) {
      ArclengthCorrector.Node next = corrector.advance(last, direction, length);
      if (next == null || next.linear().s() > MOST_RISE * start.s()) {
        length /= 4;
        continue;
      }
      direction = ArclengthCorrector.withParameter(Vectors.minus(next.linear().z(), last.z()), 0);
      last = next.linear();
      corrector.growWeights(last);
      growth *= length;
      highest = max(highest, last.s());
      if (last.s() < highest - max(FOLDED_BACK * distance, SHORTEST_STRIDE * highest)) {
        return new Result(Outcome.FOLD, highest, last);
      }
      if (last.s() > start.s() * (1 + RESUMED_STRIDE) + DISTANCES_BEYOND * distance) {
        return new Result(Outcome.TURN, highest, last);
      }
      length = step < SLOW_STEPS ? SLOW_LENGTHENING : FAST_LENGTHENING;
    }
    return new Result(
        growth > OVERFLOWING_GROWTH ? Outcome.BLOW_UP : Outcome.UNCLEAR, highest, last);
  }

  /**
   * Whether the equation is linear all along the ray on which the root grows, so that nothing can
   * turn it. That is cheaper than following it, and works at the multiple poles of a DIRK method.
   */
  private static boolean escapesLinearly(Homotopy homotopy, Linearisation start, double[] move) {
    Scales scales = homotopy.scales();
    double[] z = start.z();
    if (IntStream.range(0, z.length)
        .noneMatch(
            i ->
                move[i] / z[i] > ESCAPING_SHARE
                    && abs(z[i]) >= ESCAPED * abs(scales.origin()[i]))) {
      return false;
    }
    double[] ray = tabulate(z.length, i -> ESCAPED * abs(move[i]) > abs(z[i]) ? move[i] : 0);
    double[] terms = start.matrix().magnitudes(ray);
    double[] allowed =
        tabulate(
            z.length,
            i ->
                ARC_RESOLUTION * (terms[i] + scales.originDiagonal(i) * abs(ray[i]))
                    + MEASURABLE * Vectors.EPSILON * start.terms()[i]
                    + Double.MIN_NORMAL);
    DoubleFunction<double[]> slope =
        reach ->
            Vectors.plus(
                new double[z.length],
                1 / reach,
                Vectors.minus(
                    homotopy.evaluate(Vectors.plus(z, reach, ray), start.s()).residual(),
                    start.point().residual()));
    double[] first = slope.apply(1);
    return DoubleStream.iterate(
            ESCAPED,
            reach -> reach < UNBOUNDED_GROWTH * OVERFLOWING_GROWTH,
            reach -> reach * ESCAPED)
        .allMatch(reach -> Vectors.norm(Vectors.minus(slope.apply(reach), first), allowed) <= 1);
  }
}
