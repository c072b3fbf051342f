package dev.foldwatch.cli.internal.ode;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.internal.text.Numbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits a file into statements: without comments, with continued lines joined, and with arrays
 * written out.
 */
final class Statements {
  /** The longest statement, which keeps each within one method of the JVM. */
  static final int LONGEST = 10_000;

  static final int MOST_ELEMENTS = 100_000;
  static final int MOST_ARRAY_CHARACTERS = 8_000_000;

  private static final Pattern RANGE =
      Pattern.compile("\\[\\s*+(-?\\d++)\\s*+\\.\\.\\s*+(-?\\d++)\\s*+]");
  private static final Pattern BLOCK = Pattern.compile("%\\s*+" + RANGE);
  private static final Pattern INDEX =
      Pattern.compile("\\[\\s*+(?:j\\s*+(?:([-+*])\\s*+(\\d{1,9})\\s*+)?|(\\d{1,9})\\s*+)]");
  private static final Pattern TABLE = Pattern.compile("(?i)ta\\w*+\\s++\\S++\\s++%");

  private final String file;
  private final Iterator<String> lines;
  private final Deque<Statement> ready = new ArrayDeque<>();
  private int number;
  private long elements;
  private long characters;

  /** A statement, the line on which it begins, and whether it is one of an array's. */
  record Statement(String text, Place place, boolean isElement) {}

  Statements(String file, String text) {
    this.file = file;
    lines = text.lines().iterator();
  }

  /** The next statement, or null at the end of the file. */
  @Nullable Statement next() {
    while (ready.isEmpty() && lines.hasNext()) {
      Statement line = joinedLine();
      if (line.text.isEmpty() || line.text.equals("%")) {
        continue;
      }
      Matcher range = RANGE.matcher(line.text);
      if (line.text.startsWith("@")) {
        ready.add(line);
      } else if (!range.find()) {
        ready.add(indexed(line, OptionalLong.empty()));
      } else if (line.text.startsWith("%")) {
        repeat(block(line.place), range.toMatchResult(), line.place);
      } else {
        MatchResult bounds = range.toMatchResult();
        repeat(
            List.of(new Statement(range.replaceFirst("[j]"), line.place, true)),
            bounds,
            line.place);
      }
    }
    return ready.poll();
  }

  private Statement joinedLine() {
    Place place = new Place(file, number + 1);
    StringBuilder text = new StringBuilder();
    for (boolean continued = true; continued && lines.hasNext(); ) {
      number++;
      String code = code(lines.next(), place);
      continued = code.endsWith("\\");
      text.append(code, 0, code.length() - (continued ? 1 : 0));
      if (text.length() > LONGEST) {
        throw place.error(
            "the statement has more than "
                + Numbers.count(LONGEST, "character")
                + ". Give its parts names of their own.");
      }
    }
    return new Statement(text.toString().strip().replaceFirst(";$", ""), place, false);
  }

  /** A line without its comment, and with what word processors do to formulas undone. */
  private static String code(String line, Place place) {
    String plain = Decimals.plain(line).replace('\u2019', '\'').replace('\u2032', '\'');
    Matcher block = BLOCK.matcher(plain);
    if (plain.matches("#include\\s+\\S+")) {
      throw place.error("'#include' is not followed. Put that file's text in this line's place.");
    } else if (block.lookingAt()) {
      return block.group();
    } else if (plain.startsWith("%") || plain.startsWith("\"")) {
      return plain.startsWith("%") ? "%" : "";
    }
    Matcher table = TABLE.matcher(plain);
    int end = table.lookingAt() ? table.end() : 0;
    while (end < plain.length() && plain.charAt(end) != '#' && plain.charAt(end) != '%') {
      end++;
    }
    return plain.substring(0, end).strip();
  }

  /** The lines up to the next that starts with %. */
  private List<Statement> block(Place start) {
    List<Statement> block = new ArrayList<>();
    while (lines.hasNext()) {
      Statement line = joinedLine();
      if (line.text.startsWith("%")) {
        return block;
      } else if (!line.text.isEmpty()) {
        block.add(line);
      }
    }
    throw start.error("the block of arrays has no end. End it with a line that holds only %.");
  }

  private void repeat(List<Statement> block, MatchResult range, Place place) {
    double first = Double.parseDouble(range.group(1));
    double last = Double.parseDouble(range.group(2));
    long count = (long) min(abs(last - first), MOST_ELEMENTS) + 1;
    elements += count * max(1, block.size());
    characters += count * block.stream().mapToLong(line -> line.text.length()).sum();
    if (elements > MOST_ELEMENTS
        || characters > MOST_ARRAY_CHARACTERS
        || abs(first) > Integer.MAX_VALUE) {
      throw place.error(
          "the arrays make more than "
              + Numbers.count(MOST_ELEMENTS, "statement")
              + " or "
              + Numbers.count(MOST_ARRAY_CHARACTERS, "character")
              + ". Write a model of this size as a Java class.");
    }
    for (long k = 0; k < count; k++) {
      OptionalLong j = OptionalLong.of((long) first + (last < first ? -k : k));
      block.forEach(line -> ready.add(indexed(line, j)));
    }
  }

  /** Writes each index as its number, so that x[j+1] becomes a name such as x4. */
  private static Statement indexed(Statement line, OptionalLong j) {
    return line.text.indexOf('[') < 0
        ? line
        : new Statement(
            INDEX.matcher(line.text).replaceAll(found -> Long.toString(index(found, line, j))),
            line.place,
            j.isPresent());
  }

  private static long index(MatchResult found, Statement line, OptionalLong j) {
    if (found.group(3) != null) {
      return Long.parseLong(found.group(3));
    }
    long own =
        j.orElseThrow(
            () -> line.place.error("[j] has no range. Give one, as in x[1..10]' = -x[j]."));
    long other = found.group(2) == null ? 0 : Long.parseLong(found.group(2));
    long index =
        "*".equals(found.group(1))
            ? own * other
            : "-".equals(found.group(1)) ? own - other : own + other;
    if (index < 0
        && found.start() > 0
        && Character.isJavaIdentifierPart(line.text.charAt(found.start() - 1))) {
      throw line.place.error(
          Decimals.quote(found.group())
              + " is negative at j = "
              + own
              + ". Give that element a line of its own.");
    }
    return index;
  }
}
