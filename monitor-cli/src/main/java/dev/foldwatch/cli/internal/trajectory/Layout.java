package dev.foldwatch.cli.internal.trajectory;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.cli.internal.trajectory.Lines.Line;
import dev.foldwatch.internal.text.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a table is laid out, as its first lines show.
 *
 * @param firstLine the number of the line with the initial state
 * @param fewest how many cells a row must have
 * @param mayBeHeader whether that line may be one that numbers the columns
 */
record Layout(
    Delimiter delimiter,
    Naming naming,
    Columns columns,
    long firstLine,
    int fewest,
    boolean mayBeHeader) {
  /** The header and the first row must be among so many lines. */
  static final int HEAD = 1_000;

  static Layout detect(String file, List<Line> head, Wanted wanted) {
    int n = wanted.names().size();
    Candidate best = null;
    for (int i = 0; i < head.size() && wanted.inOrder().isEmpty(); i++) {
      Line line = head.get(i);
      Layout layout =
          best != null && best.matches > n && !line.isComment()
              ? best.layoutFor(line, wanted)
              : null;
      if (best != null && layout != null) {
        return layout.requireFirst(head.subList(head.indexOf(best.line) + 1, i));
      }
      for (Delimiter delimiter : Delimiter.values()) {
        Candidate candidate = Candidate.of(line, delimiter, wanted);
        // Of two lines that name all columns, the later is the header and the earlier a title.
        if (candidate.matches > 0
            && (best == null
                || candidate.matches > best.matches
                || (candidate.matches == best.matches && !line.equals(best.line)))) {
          best = candidate;
        }
      }
    }
    if (best != null && best.matches > n) {
      throw best.line.error(
          "no row with a number for t and for each component follows this header. Fill every such column, for the initial state and each step.");
    }
    return withoutHeader(file, head, wanted, best);
  }

  /** How many cells a row may fill. */
  int most() {
    return naming.cells().size();
  }

  /** A line of units or rules may stand between the header and the numbers, but no broken row. */
  private Layout requireFirst(List<Line> between) {
    for (Line line : between) {
      if (!line.isComment()
          && delimiter.split(line.text()).stream().anyMatch(Layout::isNumber)
          && !isUnits(line)) {
        return new Layout(delimiter, naming, columns, line.number(), fewest, false);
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
      String file, List<Line> head, Wanted wanted, @Nullable Candidate nearest) {
    for (int i = 0; i < head.size(); i++) {
      for (Delimiter delimiter : Delimiter.values()) {
        List<String> cells = delimiter.split(head.get(i).text());
        int width = Delimiter.filled(cells);
        if (!wanted.inOrder().isEmpty()
            && width > 1
            && !head.get(i).isComment()
            && isNumber(cells.get(min(width - 1, max(0, wanted.inOrder().indexOf("t")))))) {
          return asGiven(head.get(i), delimiter, width, wanted);
        } else if (width > 1 && cells.stream().limit(width).allMatch(Layout::isNumber)) {
          requireFewColumns(head.get(i), cells);
          // A line that looks like this row's header says why it is none.
          Stream.of(i == 0 ? null : Candidate.of(head.get(i - 1), delimiter, wanted), nearest)
              .filter(header -> header != null && Delimiter.filled(header.naming.cells()) == width)
              .forEach(
                  header -> requireNonNull(header).columns(requireNonNull(header).naming, wanted));
          return byPosition(new FirstRows(head.subList(i, head.size()), delimiter), wanted);
        }
      }
    }
    if (nearest != null) {
      nearest.columns(nearest.naming, wanted);
    }
    throw new IllegalArgumentException(
        file
            + " has no header or row of numbers in its first "
            + Numbers.count(HEAD, "line")
            + ". Give a header, the initial state, then a row for each step.");
  }

  private static Layout asGiven(Line first, Delimiter delimiter, int width, Wanted wanted) {
    if (width != wanted.inOrder().size()) {
      throw first.error(
          "the row has "
              + Numbers.count(width, "cell")
              + ", and --columns names "
              + wanted.inOrder().size()
              + ". Name each, with _ for one to ignore.");
    }
    Naming naming = new Naming(wanted.inOrder(), Optional.empty());
    return new Layout(
        delimiter,
        naming,
        new Candidate(first, naming, 0).columns(naming, wanted),
        first.number(),
        width,
        false);
  }

  private static Layout byPosition(FirstRows rows, Wanted wanted) {
    Line first = rows.line(0);
    if (!wanted.byHeader().isEmpty()) {
      throw first.error(
          "no header above this row has the names that --columns gives. Check them, or give the columns in order, as in t,_,x.");
    }
    Naming naming =
        Naming.withoutHeader(rows.width(), rows.endInOrders(), wanted)
            .orElseThrow(
                () ->
                    first.error(
                        "the row has "
                            + rows.width()
                            + " numbers and no header, where t and the model make "
                            + (wanted.names().size() + 1)
                            + ". Add a header that names the columns, or give --columns."));
    boolean isHeader = rows.startWithHeader();
    return new Layout(
        rows.delimiter(),
        naming,
        new Candidate(first, naming, 0).columns(naming, wanted),
        rows.line(isHeader ? 1 : 0).number(),
        rows.width(),
        !isHeader && rows.mayStartWithHeader());
  }

  static boolean isNumber(String cell) {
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
  private record Candidate(Line line, Naming naming, long matches) {
    static Candidate of(Line line, Delimiter delimiter, Wanted wanted) {
      String text = line.isComment() ? line.text().replaceFirst("^[\\s#%!]+", "") : line.text();
      List<String> cells = delimiter.split(text);
      requireFewColumns(line, cells);
      Candidate whole = of(line, cells, wanted);
      // Between blanks, [mM] is mostly a unit, but [x] may be a name.
      boolean hasUnits =
          delimiter == Delimiter.SPACES && cells.removeIf(cell -> cell.matches("[(\\[].*[)\\]]"));
      Candidate withoutUnits = hasUnits ? of(line, cells, wanted) : whole;
      return whole.matches > withoutUnits.matches ? whole : withoutUnits;
    }

    private static Candidate of(Line line, List<String> cells, Wanted wanted) {
      if (cells.size() < 2
          || cells.stream()
              .allMatch(cell -> isNumber(cell) && !wanted.byHeader().containsKey(cell))) {
        return new Candidate(line, new Naming(List.copyOf(cells), Optional.empty()), 0);
      }
      Naming naming = Naming.of(cells, wanted);
      Header header = new Header(naming.cells(), wanted.names());
      long found = wanted.names().stream().filter(name -> !header.find(name).isEmpty()).count();
      return new Candidate(line, naming, found + (header.time().isEmpty() ? 0 : 1));
    }

    Columns columns(Naming named, Wanted wanted) {
      try {
        return Columns.match(
            new Header(named.cells(), wanted.names()), wanted.names(), wanted.order());
      } catch (IllegalArgumentException mismatch) {
        throw line.error(
            mismatch.getMessage()
                + " Or say which is which with --columns. The columns are "
                + Decimals.quote(String.join(", ", named.cells()))
                + ".");
      }
    }

    /** The layout under this header, if a line is a row of it. */
    @Nullable Layout layoutFor(Line row, Wanted wanted) {
      int n = wanted.names().size();
      for (Delimiter delimiter : Delimiter.values()) {
        List<String> values = delimiter.split(row.text());
        if (values.stream().filter(Layout::isNumber).count() > n) {
          // R's write.table has no cell in the header for the names of the rows.
          boolean hasRowName =
              Delimiter.filled(values) == naming.cells().size() + 1
                  && (row.text().startsWith("\"")
                      || (delimiter != Delimiter.COMMA && values.get(0).equals("1")));
          Naming named =
              hasRowName
                  ? new Naming(
                      Stream.concat(Stream.of(""), naming.cells().stream()).toList(), naming.note())
                  : naming;
          return new Layout(
              delimiter,
              named,
              columns(named, wanted),
              row.number(),
              Delimiter.filled(named.cells()),
              false);
        }
      }
      return null;
    }
  }
}
