package dev.foldwatch.cli.internal.trajectory;

import static java.lang.Math.abs;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.cli.internal.trajectory.Lines.Line;
import dev.foldwatch.internal.log.Texts;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Streams a run's rows. Whatever it cannot read is an {@link IllegalArgumentException}. */
public final class RowReader {
  /** A parameter's column may be rounded to six digits, as C and XPPAUT print by default. */
  private static final double SAME_VALUE = 1e-5;

  private final Lines lines;
  private final Layout layout;
  private final Direction direction = new Direction();
  private final Wanted wanted;

  /** The columns of the parameters, until one disagrees with the model. */
  private final Map<String, Integer> parameters = new LinkedHashMap<>();

  private final List<String> notes = new ArrayList<>();
  private boolean first = true;
  private char decimalMark;

  /** Reads the first lines, to find the columns. */
  public RowReader(String file, InputStream bytes, Wanted wanted) throws IOException {
    this.wanted = wanted;
    lines = new Lines(file, Texts.reader(bytes));
    layout = Layout.detect(file, lines.head(Layout.HEAD), wanted);
    layout.naming().note().ifPresent(notes::add);
    Header header = new Header(layout.naming().cells(), wanted.names());
    for (String name : wanted.parameters().keySet()) {
      header.find(name).stream()
          .filter(column -> !layout.columns().uses(column))
          .findFirst()
          .ifPresent(column -> parameters.put(name, column));
    }
  }

  /** What the user should know of the rows so far. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** If the initial state may be a header, a clause that says so. */
  public Optional<String> doubtOfFirstRow() {
    String first = wanted.names().get(0);
    return Optional.of(
            "line "
                + layout.firstLine()
                + " may be a header that numbers the columns, as pandas writes one, since no good step leads on from it."
                + " If it is, give --columns t=0,"
                + first
                + "=1 and so on. If it is the initial state, give --columns t,"
                + first
                + " and so on.")
        .filter(doubt -> layout.mayBeHeader());
  }

  private boolean disagrees(String name, String cell, Line line) {
    double own = requireNonNull(wanted.parameters().get(name));
    double value = Decimals.parse(cell.replace(',', '.')).orElse(own);
    boolean disagrees = abs(value - own) > SAME_VALUE * abs(own);
    if (disagrees) {
      notes.add(
          "The column of "
              + Numbers.oneLine(name)
              + " has "
              + Numbers.brief(value)
              + " in line "
              + line.number()
              + ", and the model has "
              + Numbers.brief(own)
              + ", which was used. "
              + (first
                  ? "If the column is right, give it with --set."
                  : "Audit the part for each value apart."));
    }
    return disagrees;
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
      Line own = line;
      parameters
          .entrySet()
          .removeIf(column -> disagrees(column.getKey(), cells.get(column.getValue()), own));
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
