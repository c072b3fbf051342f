package dev.foldwatch.cli.internal.trajectory;

import dev.foldwatch.cli.internal.trajectory.Lines.Line;
import dev.foldwatch.internal.check.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a table is laid out, as its first lines show.
 *
 * @param firstLine the number of the line with the initial state
 * @param fewest how many cells a row must have
 * @param most how many cells a row may fill
 */
record Layout(Delimiter delimiter, Columns columns, long firstLine, int fewest, int most) {
  /** The header and the first row must be among so many lines. */
  static final int HEAD = 1_000;

  static Layout detect(String file, List<Line> head, List<String> names, Columns.Order order) {
    Candidate best = null;
    for (int i = 0; i < head.size(); i++) {
      Line line = head.get(i);
      for (Delimiter delimiter : Delimiter.values()) {
        Candidate candidate = Candidate.of(line, delimiter, names);
        // Of two lines that name all columns, the later is the header and the earlier a title.
        if (candidate.matches > 0
            && (best == null
                || candidate.matches > best.matches
                || (candidate.matches == best.matches && !line.equals(best.line)))) {
          best = candidate;
        }
      }
      if (best != null && best.matches > names.size() && !line.isComment()) {
        Layout layout = best.layoutFor(line, names, order);
        if (layout != null) {
          return layout.requireFirst(head.subList(head.indexOf(best.line) + 1, i));
        }
      }
    }
    if (best != null && best.matches > names.size()) {
      throw best.line.error(
          "no row with a number for t and for each component follows this header. Fill every such column, for the initial state and each step.");
    }
    return withoutHeader(file, head, names, order, best);
  }

  /** A line of units or rules may stand between the header and the numbers, but no broken row. */
  private Layout requireFirst(List<Line> between) {
    for (Line line : between) {
      if (!line.isComment()
          && delimiter.split(line.text()).stream().anyMatch(Layout::isNumber)
          && !isUnits(line)) {
        return new Layout(delimiter, columns, line.number(), fewest, most);
      }
    }
    return this;
  }

  /** Units such as "s, 1, kg" may hold a number, but only 1, and not for the time. */
  private boolean isUnits(Line line) {
    List<String> cells = delimiter.split(line.text());
    return cells.stream().filter(Layout::isNumber).allMatch("1"::equals)
        && cells.size() > columns.time()
        && cells.get(columns.time()).matches(".*\\p{L}.*");
  }

  private static Layout withoutHeader(
      String file,
      List<Line> head,
      List<String> names,
      Columns.Order order,
      @Nullable Candidate nearest) {
    Columns columns = Columns.inOrder(names.size(), order);
    Line above = null;
    for (Line line : head) {
      for (Delimiter delimiter : Delimiter.values()) {
        List<String> cells = delimiter.split(line.text());
        int width = Delimiter.filled(cells);
        if (width > 1 && cells.stream().limit(width).allMatch(Layout::isNumber)) {
          requireFewColumns(line, cells);
          if (above != null && Candidate.of(above, delimiter, names).isHeaderFor(width)) {
            Candidate.of(above, delimiter, names).columns(names, order);
          }
          if (nearest != null && nearest.isHeaderFor(width)) {
            nearest.columns(names, order);
          }
          if (width != columns.needed()) {
            throw line.error(
                "the row has "
                    + width
                    + " numbers and no header, where t and the model make "
                    + columns.needed()
                    + ". Add a header that names the columns.");
          }
          return new Layout(delimiter, columns, line.number(), width, width);
        }
      }
      above = line;
    }
    if (nearest != null) {
      nearest.columns(names, order);
    }
    throw new IllegalArgumentException(
        file
            + " has no header or row of numbers in its first "
            + Numbers.count(HEAD, "line")
            + ". Give a header, the initial state, then a row for each step.");
  }

  private static boolean isNumber(String cell) {
    return Decimals.parse(cell.replace(',', '.')).isPresent();
  }

  static void requireFewColumns(Line line, List<String> cells) {
    if (cells.size() > Delimiter.MOST_COLUMNS) {
      throw line.error(
          "there are more than "
              + Numbers.count(Delimiter.MOST_COLUMNS, "column")
              + ". Save one row for each step, with only the model's columns.");
    }
  }

  /** A line read as a header. NumPy writes it as a comment, with any delimiter. */
  private record Candidate(Line line, List<String> cells, long matches) {
    static Candidate of(Line line, Delimiter delimiter, List<String> names) {
      String text = line.isComment() ? line.text().replaceFirst("^[\\s#%!]+", "") : line.text();
      List<String> cells = delimiter.split(text);
      requireFewColumns(line, cells);
      if (delimiter == Delimiter.SPACES) {
        cells.removeIf(cell -> cell.matches("[(\\[].*[)\\]]"));
      }
      if (cells.size() < 2 || cells.stream().allMatch(Layout::isNumber)) {
        return new Candidate(line, cells, 0);
      }
      Header header = new Header(cells, names);
      long found = names.stream().filter(name -> !header.find(name).isEmpty()).count();
      return new Candidate(line, cells, found + (header.time().isEmpty() ? 0 : 1));
    }

    /** Whether this looks more like the header of so many columns than like a title. */
    boolean isHeaderFor(int width) {
      return Delimiter.filled(cells) == width;
    }

    Columns columns(List<String> names, Columns.Order order) {
      try {
        return Columns.match(new Header(cells, names), names, order);
      } catch (IllegalArgumentException mismatch) {
        throw line.error(
            mismatch.getMessage()
                + " The header is "
                + Decimals.quote(String.join(", ", cells))
                + ".");
      }
    }

    /** The layout under this header, if a line is a row of it. */
    @Nullable Layout layoutFor(Line row, List<String> names, Columns.Order order) {
      for (Delimiter delimiter : Delimiter.values()) {
        List<String> values = delimiter.split(row.text());
        if (values.size() > names.size()
            && values.stream().filter(Layout::isNumber).count() > names.size()) {
          return new Layout(
              delimiter,
              columns(names, order),
              row.number(),
              Delimiter.filled(cells),
              cells.size());
        }
      }
      return null;
    }
  }
}
