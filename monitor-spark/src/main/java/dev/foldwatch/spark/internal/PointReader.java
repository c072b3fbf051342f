package dev.foldwatch.spark.internal;

import dev.foldwatch.cli.internal.trajectory.Columns;
import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.cli.internal.trajectory.Row;
import dev.foldwatch.internal.check.Numbers;
import java.io.Serializable;
import java.util.List;

/**
 * Reads the sorted table, whose columns are the run, the position, the text of a broken line, and
 * then the numbers.
 *
 * @param names the names of the numbers' columns
 * @param parameters where the swept parameters are among them
 */
record PointReader(List<String> names, Columns columns, List<Integer> parameters)
    implements Serializable {
  private static final int NUMBERS = 3;

  Point read(org.apache.spark.sql.Row cells) {
    String run = cells.isNullAt(0) ? "" : cells.getString(0);
    try {
      if (!cells.isNullAt(2)) {
        throw new IllegalArgumentException(
            "the line "
                + Decimals.quote(cells.getString(2))
                + " does not have the header's cells. Complete or remove it.");
      }
      if (run.isEmpty() || cells.isNullAt(1)) {
        throw new IllegalArgumentException(
            "a row lacks its run, step or time. Fill these columns in every row.");
      }
      // Which row is the initial state, and so needs no order, shows only after the rows are read.
      boolean orderless =
          columns.order() >= 0
              && (cells.isNullAt(NUMBERS + columns.order()) || number(cells, columns.order()) == 0);
      Row row = columns.read(column -> number(cells, column), orderless);
      return new Point(
          run,
          cells.getDouble(1),
          row,
          parameters.stream().map(column -> number(cells, column)).toList(),
          null);
    } catch (IllegalArgumentException malformed) {
      return new Point(run, Double.NaN, null, List.of(), malformed.getMessage());
    }
  }

  private double number(org.apache.spark.sql.Row cells, int column) {
    if (cells.isNullAt(NUMBERS + column)) {
      throw new IllegalArgumentException(
          "the column "
              + Decimals.quote(names.get(column))
              + " has no number in the row at "
              + Numbers.brief(cells.getDouble(1))
              + ". Give one, with a decimal point.");
    }
    return cells.getDouble(NUMBERS + column);
  }
}
