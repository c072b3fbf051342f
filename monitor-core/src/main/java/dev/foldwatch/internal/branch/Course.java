package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

/**
 * Where the branch runs between a stride's ends, judged by its tangents there.
 *
 * <p>The chord passes through every value that an unknown takes on the way, unless that unknown
 * overshoots an end and comes back. It might then meet a threshold that no sample sees.
 */
final class Course {
  /** The branch's offset from the middle of the chord. */
  final double[] offset;

  private final Gauge gauge;
  private final Chord chord;
  private final double[] early;
  private final double[] late;

  Course(int size, Gauge gauge, Chord chord) {
    this.gauge = gauge;
    this.chord = chord;
    offset = new double[size];
    early = new double[size];
    late = new double[size];
  }

  /**
   * The largest overshoot on the last chord, as a share of what is allowed.
   *
   * @param factored whether the start has factors of its own; if not, the gauge's serve for both
   *     ends
   */
  double overshoot(Point from, Point to, boolean factored) {
    chord.departure(0, early);
    chord.departure(1, late);
    if (factored) {
      from.lu.solve(early);
    } else {
      gauge.solve(early);
    }
    gauge.solve(late);
    double worst = 0;
    for (int i = 0; i < offset.length; i++) {
      // The matrix midway is the mean of the ends', so the offset is the harmonic mean of theirs.
      offset[i] = -(Math.signum(early[i]) * late[i] > 0 ? 2 / (1 / early[i] + 1 / late[i]) : 0) / 4;
      double move = gauge.move[i];
      worst =
          max(
              worst,
              beyondEnds(move - early[i], move, move + late[i])
                  / gauge.overshootAllowed(from, to, i));
    }
    return worst;
  }

  /** How far a curve from 0 to {@code move} with these slopes at its ends may leave that range. */
  private static double beyondEnds(double first, double move, double last) {
    if (Math.signum(first) * last < 0) {
      // It turns once, short of where the two tangents meet.
      double meeting = (move - last) / (first - last);
      double apex = first * meeting;
      return meeting > 0 && meeting < 1
          ? max(apex - max(0, move), min(0, move) - apex)
          : min(abs(first), abs(last));
    }
    return Math.signum(first) * move < 0 ? min(abs(first), abs(last)) : 0;
  }
}
