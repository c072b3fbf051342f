package dev.foldwatch.internal.homotopy;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;

import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.linear.Vectors;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Finds a lone jump of a function on a segment, such as where an inner solver takes one more
 * iteration.
 *
 * <p>It bisects towards the half with the larger second difference. With each halving, that falls
 * to a quarter in a smooth function and to a half at a kink, but stays at a jump.
 */
final class JumpSearch {
  /** Leaves a segment near the rounding of the first. */
  private static final int MOST_HALVINGS = 50;

  /**
   * A jump keeps its size to a quarter so many times in a row. A steep switch or a pole does not.
   */
  private static final int STEADY_HALVINGS = 20;

  /** The search ends after the difference has fallen below a third so many times in a row. */
  private static final int SMOOTH_HALVINGS = 3;

  private JumpSearch() {}

  /** The size of the jump in each output that exceeds its known noise; zeros if there is none. */
  static double[] along(
      UnaryOperator<double[]> function, double[] from, double[] to, double[] known) {
    double[] move = Vectors.minus(to, from);
    double[] none = new double[from.length];
    if (!Vectors.isFinite(move) || Vectors.largest(move) == 0) {
      return none;
    }
    DoubleFunction<double[]> at = node -> function.apply(Vectors.plus(from, node, move));
    try {
      Interval interval = Interval.of(at, 0, at.apply(0), 1, at.apply(1));
      int steady = 0;
      for (int k = 0, smooth = 0; steady < STEADY_HALVINGS; k++) {
        double size = Vectors.norm(interval.difference(), known);
        if (!(size > 1) || smooth == SMOOTH_HALVINGS || k == MOST_HALVINGS) {
          return none;
        }
        interval = interval.rougherHalf(at, known);
        double kept = Vectors.norm(interval.difference(), known) / size;
        smooth = kept < 1.0 / 3 ? smooth + 1 : 0;
        steady = abs(kept - 1) < 1.0 / 4 ? steady + 1 : 0;
      }
      double[] jump = interval.difference();
      return tabulate(jump.length, i -> abs(jump[i]) <= known[i] ? 0 : abs(jump[i]));
    } catch (ModelThrew outOfRange) {
      return none;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Interval(
      double start, double[] first, double[] middle, double end, double[] last) {
    static Interval of(
        DoubleFunction<double[]> at, double start, double[] first, double end, double[] last) {
      return new Interval(start, first, at.apply((start + end) / 2), end, last);
    }

    double[] difference() {
      return tabulate(first.length, i -> first[i] - 2 * middle[i] + last[i]);
    }

    Interval rougherHalf(DoubleFunction<double[]> at, double[] weights) {
      Interval left = of(at, start, first, (start + end) / 2, middle);
      Interval right = of(at, (start + end) / 2, middle, end, last);
      return Vectors.norm(left.difference(), weights) > Vectors.norm(right.difference(), weights)
          ? left
          : right;
    }
  }
}
