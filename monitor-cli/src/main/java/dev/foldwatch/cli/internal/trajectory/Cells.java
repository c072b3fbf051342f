package dev.foldwatch.cli.internal.trajectory;

import dev.foldwatch.internal.log.Texts;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads a small table whole, as the cells of each line. Comments and rules are left out. */
public final class Cells {
  private static final Pattern RULE = Pattern.compile("[-+=_|:\\s\u2500-\u257f]*+");

  private Cells() {}

  /** A line's cells that are not empty. */
  public record Filled(String place, List<String> cells) {
    public IllegalArgumentException error(String message) {
      return new IllegalArgumentException(place + ": " + message);
    }

    public boolean isNumber(int column) {
      return parse(cells.get(column)).isPresent();
    }

    /** The cells from one on, each a decimal or a fraction such as 1/4. */
    public double[] numbers(int from) {
      return cells.stream()
          .skip(from)
          .mapToDouble(
              cell ->
                  parse(cell)
                      .orElseThrow(
                          () ->
                              error(
                                  Decimals.quote(cell)
                                      + " is not a finite number. Give a decimal, or a fraction such as 1/4.")))
          .toArray();
    }
  }

  /** Hands over each line, and refuses a file that has more than so many. */
  public static void read(Path file, int mostLines, Consumer<Filled> action) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(file + " is a folder. Give a file.");
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      Lines lines = new Lines(file.toString(), Texts.reader(bytes));
      int count = 0;
      for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
        if (!line.isComment()
            && !line.text().startsWith("sep=")
            && !RULE.matcher(line.text()).matches()) {
          if (++count > mostLines) {
            throw line.error(
                "there are more than "
                    + Numbers.count(mostLines, "row")
                    + ". Check that this is the right file.");
          }
          action.accept(new Filled(file + ", line " + line.number(), split(line.text())));
        }
      }
    }
  }

  /**
   * Tabs and semicolons come first, since commas beside them are decimal. A bar may stand beside
   * any delimiter.
   */
  private static List<String> split(String line) {
    Delimiter delimiter =
        line.contains("\t")
            ? Delimiter.TAB
            : line.contains(";")
                ? Delimiter.SEMICOLON
                : line.contains(",") ? Delimiter.COMMA : Delimiter.SPACES;
    return Arrays.stream(line.split("\\|", -1))
        .flatMap(part -> delimiter.split(part).stream())
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private static OptionalDouble parse(String cell) {
    String[] parts = cell.replace(',', '.').split("/+", 2);
    double value =
        Decimals.parse(parts[0].strip()).orElse(Double.NaN)
            / (parts.length == 1 ? 1 : Decimals.parse(parts[1].strip()).orElse(Double.NaN));
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
