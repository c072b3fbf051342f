package dev.foldwatch.cli.internal.trajectory;

import dev.foldwatch.cli.internal.trajectory.Lines.Line;
import dev.foldwatch.internal.check.Numbers;
import dev.foldwatch.internal.log.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Streams a run's rows. Whatever it cannot read is an {@link IllegalArgumentException}. */
public final class RowReader {
  private final Lines lines;
  private final Layout layout;
  private final Direction direction = new Direction();
  private boolean first = true;
  private char decimalMark;

  /** Reads the first lines, to find the columns of the components that have these names. */
  public RowReader(String file, InputStream bytes, List<String> names, Columns.Order order)
      throws IOException {
    lines = new Lines(file, Texts.reader(bytes));
    layout = Layout.detect(file, lines.head(Layout.HEAD), names, order);
  }

  /** The next row, or null at the end. */
  public @Nullable Row next() throws IOException {
    Line line = lines.next();
    while (line != null && (line.number() < layout.firstLine() || line.isComment())) {
      line = lines.next();
    }
    if (line == null) {
      return null;
    }
    try {
      List<String> cells = cells(line);
      Row row = layout.columns().read(column -> number(cells.get(column), column), first);
      direction.accept(row.t());
      first = false;
      return row;
    } catch (IllegalArgumentException unreadable) {
      throw line.error(String.valueOf(unreadable.getMessage()));
    }
  }

  private List<String> cells(Line line) {
    List<String> cells = layout.delimiter().split(line.text());
    if (cells.size() < layout.fewest()) {
      throw new IllegalArgumentException(
          "the row has "
              + Numbers.count(cells.size(), "cell")
              + " in place of "
              + layout.fewest()
              + ". Complete or remove it, and start any note with #.");
    }
    if (Delimiter.filled(cells) > layout.most()) {
      throw new IllegalArgumentException(
          "the row has more than "
              + Numbers.count(layout.most(), "cell")
              + ". Name every column, and with decimal commas separate the cells by semicolons.");
    }
    return cells;
  }

  private double number(String cell, int column) {
    char mark = cell.indexOf(',') >= 0 ? ',' : cell.indexOf('.') >= 0 ? '.' : 0;
    OptionalDouble value = Decimals.parse(mark == ',' ? cell.replace(',', '.') : cell);
    if (value.isEmpty()) {
      throw new IllegalArgumentException(
          "column "
              + (column + 1)
              + (cell.isEmpty() ? " is empty" : " has " + Decimals.quote(cell))
              + ". Give a number, with no unit or thousands separator.");
    }
    if (mark != 0 && decimalMark != 0 && mark != decimalMark) {
      throw new IllegalArgumentException(
          Decimals.quote(cell)
              + " is ambiguous, since earlier numbers have '"
              + decimalMark
              + "' as their decimal mark. Use one mark, and no thousands separator.");
    }
    decimalMark = mark == 0 ? decimalMark : mark;
    return value.getAsDouble();
  }
}
