package dev.foldwatch.spark.internal;

import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.cli.internal.trajectory.Row;
import dev.foldwatch.internal.text.Numbers;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Makes a point of each row of one file. A cell is text, a double or null. */
final class PointReader {
  private final FileColumns columns;
  private final Optional<String> missing;
  private final List<Integer> parameters;

  PointReader(FileColumns columns, SweepColumns sweep) {
    this.columns = columns;
    missing = sweep.missingFrom(columns);
    parameters = sweep.parameters().stream().map(columns.parameters()::get).toList();
  }

  String run(List<?> cells) {
    return Objects.toString(cell(cells, columns.run()), "");
  }

  Point read(List<?> cells) {
    String run = run(cells);
    try {
      if (missing.isPresent()) {
        throw new IllegalArgumentException(
            columns.file()
                + " has no column "
                + Decimals.quote(missing.get())
                + ", which other files have. Add it, or audit this file apart.");
      }
      OptionalDouble place =
          parse(cell(cells, columns.step() >= 0 ? columns.step() : columns.row().time()));
      if (run.isEmpty() || place.isEmpty()) {
        throw new IllegalArgumentException(
            "a row lacks its run, step or time. Fill these columns in every row.");
      }
      double position = place.getAsDouble();
      // Which row is the initial state, and so needs no order, shows only after the rows are read.
      int order = columns.row().order();
      boolean orderless = order >= 0 && parse(cell(cells, order)).orElse(0) == 0;
      Row row = columns.row().read(column -> number(cells, column, position), orderless);
      List<Double> values =
          parameters.stream().map(column -> number(cells, column, position)).toList();
      return new Point(run, position, row, values, null, false);
    } catch (IllegalArgumentException malformed) {
      return Point.malformed(run, malformed.getMessage());
    }
  }

  private @Nullable Object cell(List<?> cells, int column) {
    if (column >= columns.width()) {
      return columns.folderCells().get(column - columns.width());
    }
    return column < cells.size() ? cells.get(column) : null;
  }

  private double number(List<?> cells, int column, double position) {
    return parse(cell(cells, column))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the column "
                        + Decimals.quote(columns.names().get(column))
                        + " has no number in the row at "
                        + Numbers.brief(position)
                        + ". Give one, with a decimal point."));
  }

  /** Text is read as the audit reads it. */
  static OptionalDouble parse(@Nullable Object cell) {
    if (cell instanceof String text) {
      return Decimals.parse(Decimals.plain(text));
    }
    return cell instanceof Double value ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
