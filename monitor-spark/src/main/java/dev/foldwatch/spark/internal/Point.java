package dev.foldwatch.spark.internal;

import dev.foldwatch.cli.internal.trajectory.Row;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of the sweep's table.
 *
 * @param position the row's number in its run, or its time if the rows have no numbers
 * @param row null if the row is malformed
 * @param problem what is wrong with it, if anything
 * @param mayBeComment whether it is a comment, unless its run turns out to have other rows
 */
record Point(
    String run,
    double position,
    @Nullable Row row,
    List<Double> parameters,
    @Nullable String problem,
    boolean mayBeComment)
    implements Serializable {
  /** It sorts first, so that its problem is reported and not the gap that it leaves. */
  static Point malformed(String run, @Nullable String problem) {
    return new Point(run, Double.NEGATIVE_INFINITY, null, List.of(), problem, false);
  }

  /** This point, marked as a possible comment if it is malformed. */
  Point orComment() {
    return new Point(run, position, row, parameters, problem, row == null);
  }
}
