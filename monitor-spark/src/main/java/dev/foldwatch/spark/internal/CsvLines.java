package dev.foldwatch.spark.internal;

import dev.foldwatch.cli.internal.trajectory.Decimals;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the lines of one CSV file, and tells its rows from its comments. */
final class CsvLines {
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?])");

  private final CsvHead head;
  private final Set<Integer> numbers;
  private final PointReader reader;
  private final CsvCells splitter;

  CsvLines(CsvHead head, FileColumns columns, SweepColumns sweep, CsvCells splitter) {
    this.head = head;
    this.splitter = splitter;
    numbers = columns.numbers();
    reader = new PointReader(columns, sweep);
  }

  /** Gives nothing for a line that is surely no row. */
  Optional<Point> read(String line) {
    String plain = Decimals.plain(line);
    if (plain.isEmpty() || head.lines().contains(plain)) {
      return Optional.empty();
    }
    boolean marked = plain.startsWith("#");
    if (marked && numbers.contains(0) && !SPREADSHEET_ERROR.matcher(plain).lookingAt()) {
      return Optional.empty();
    }
    List<String> cells = splitter.split(line);
    Point point =
        cells.size() == head.names().size()
            ? reader.read(cells)
            : Point.malformed(
                reader.run(cells),
                "the line "
                    + Decimals.quote(line)
                    + " does not have the header's cells. Complete or remove it.");
    return Optional.of(marked && !looksLikeRow(cells) ? point.orComment() : point);
  }

  /** A remark may hold a number too, but has a space after its #, and seldom a row's width. */
  private boolean looksLikeRow(List<String> cells) {
    boolean hasNumber =
        numbers.stream()
            .anyMatch(i -> i < cells.size() && PointReader.parse(cells.get(i)).isPresent());
    return hasNumber && (cells.size() == head.names().size() || !cells.get(0).startsWith("# "));
  }
}
