package dev.foldwatch.cli.internal.trajectory;

import dev.foldwatch.cli.internal.trajectory.Lines.Line;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the first rows of a table with no names show about its columns. */
record FirstRows(List<Line> lines, Delimiter delimiter) {
  /** No solver's second step is this many times shorter than its first, as a rule. */
  private static final double MOST_SHRINKAGE = 10;

  FirstRows {
    lines = lines.stream().filter(line -> !line.isComment()).toList();
  }

  Line line(int row) {
    return lines.get(row);
  }

  private List<String> cells(int row) {
    List<String> cells = delimiter.split(line(row).text());
    return cells.subList(0, Delimiter.filled(cells));
  }

  int width() {
    return cells(0).size();
  }

  private double number(int row, int column) {
    return column < cells(row).size()
        ? Decimals.parse(cells(row).get(column).replace(',', '.')).orElse(Double.NaN)
        : Double.NaN;
  }

  /** Whether the last column has only numbers that an order can be. */
  boolean endInOrders() {
    return IntStream.range(1, lines.size())
        .mapToDouble(row -> number(row, width() - 1))
        .allMatch(Columns::isOrder);
  }

  /** pandas heads unnamed columns 0, 1, 2, and writes each number below them with a point. */
  boolean mayStartWithHeader() {
    return lines.size() > 2
        && cells(0).equals(IntStream.range(0, width()).mapToObj(Integer::toString).toList())
        && laterCells().noneMatch(cell -> cell.matches("-?\\d+"));
  }

  /** It is one if the writer would have written 0.0, and no step leads from it to the next row. */
  boolean startWithHeader() {
    if (!mayStartWithHeader() || laterCells().noneMatch(cell -> cell.matches("-?\\d+[.,]0"))) {
      return false;
    }
    double ratio = number(1, 0) / (number(2, 0) - number(1, 0));
    return ratio <= 0 || ratio > MOST_SHRINKAGE;
  }

  private Stream<String> laterCells() {
    return IntStream.range(1, lines.size()).boxed().flatMap(row -> cells(row).stream());
  }
}
