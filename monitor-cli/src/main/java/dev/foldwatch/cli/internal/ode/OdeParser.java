package dev.foldwatch.cli.internal.ode;

import dev.foldwatch.cli.internal.ode.Definition.Kind;
import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.internal.check.Numbers;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the statements of an .ode file. */
final class OdeParser {
  /** The longest statement, which keeps each within one method of the JVM. */
  static final int LONGEST = 10_000;

  private static final int MOST_ARGUMENTS = 20;
  private static final String NAME = "(" + FormulaParser.NAME + ")";
  private static final Pattern RATE = Pattern.compile(NAME + "'|[dD]" + NAME + "/[dD][tT]");
  private static final Pattern START = Pattern.compile(NAME + "\\(0\\)");
  private static final Pattern EXPRESSION = Pattern.compile("!?" + NAME);
  private static final Pattern FUNCTION = Pattern.compile(NAME + "\\(([^()]+)\\)");
  private static final Pattern KEYWORD =
      Pattern.compile("(\\p{Alpha}++)\\s++(?![='(/])(.*)", Pattern.DOTALL);
  private static final Pattern PAIR =
      Pattern.compile("[\\s,;]*+" + NAME + "\\s*+=\\s*+([^\\s,;]++)[\\s,;]*+");

  private final OdeFile file;

  private OdeParser(String name) {
    file = new OdeFile(name);
  }

  static OdeFile parse(String name, String text) {
    OdeParser parser = new OdeParser(name);
    StringBuilder statement = new StringBuilder();
    int number = 0;
    int first = 1;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      first = statement.isEmpty() ? number + 1 : first;
      number++;
      Place place = new Place(name, first);
      String code = code(lines.next(), place);
      boolean continued = code.endsWith("\\");
      statement.append(code, 0, code.length() - (continued ? 1 : 0));
      if (statement.length() > LONGEST) {
        throw place.error(
            "the statement has more than "
                + Numbers.count(LONGEST, "character")
                + ". Give its parts names of their own.");
      }
      if (!continued || !lines.hasNext()) {
        String whole = statement.toString().strip();
        if (whole.matches("(?i)d|done")) {
          break;
        }
        parser.statement(whole.replaceFirst(";$", ""), place);
        statement.setLength(0);
      }
    }
    if (parser.file.all(Kind.VARIABLE).isEmpty()) {
      throw new IllegalArgumentException(
          name + " has no equation. Give one such as x' = -x, before any line 'done'.");
    }
    return parser.file;
  }

  /** A line without its comment, and with what word processors do to formulas undone. */
  private static String code(String line, Place place) {
    String plain = Decimals.plain(line).replace('\u2019', '\'').replace('\u2032', '\'');
    if (plain.matches("#include\\s+\\S+")) {
      throw place.unsupported("'#include'");
    }
    int comment = plain.startsWith("\"") ? 0 : plain.indexOf('#');
    return comment < 0 ? plain : plain.substring(0, comment).strip();
  }

  private void statement(String text, Place place) {
    if (text.isEmpty() || text.startsWith("@")) {
      return;
    }
    Matcher keyword = KEYWORD.matcher(text);
    int equals = text.indexOf('=');
    if (keyword.matches()) {
      declaration(keyword.group(1), keyword.group(2), place);
    } else if (equals > 0) {
      definition(
          text.substring(0, equals).replaceAll("\\s", ""), text.substring(equals + 1), place);
    } else {
      throw place.error(
          Decimals.quote(text)
              + " is not a statement. Write an equation such as x' = -x, or start a comment with #.");
    }
  }

  private void declaration(String keyword, String rest, Place place) {
    switch (OdeFile.key(keyword)) {
      case "p", "par", "param", "params", "parameter", "parameters", "num", "number" ->
          pairs(
              rest,
              place,
              (name, value) ->
                  file.define(
                      Kind.PARAMETER, name, List.of(), List.of(new Term.Constant(value)), place));
      case "i", "init" -> pairs(rest, place, (name, value) -> file.start(name, value, place));
      case "aux" -> {
        // An output of XPPAUT's, which no equation can use.
      }
      default -> throw place.unsupported(Decimals.quote(keyword));
    }
  }

  private static void pairs(String text, Place place, BiConsumer<String, Double> action) {
    Matcher pair = PAIR.matcher(text);
    for (int at = 0; at < text.length(); at = pair.end()) {
      if (!pair.region(at, text.length()).lookingAt()) {
        throw place.error(
            "expected name=number at "
                + Decimals.quote(text.substring(at))
                + ". Write as in: par a=1, b=0.5");
      }
      action.accept(pair.group(1), number(pair.group(2), place));
    }
  }

  private static double number(String text, Place place) {
    OptionalDouble value = Decimals.parse(text.strip());
    if (value.isEmpty() || !Double.isFinite(value.getAsDouble())) {
      throw place.error(
          Decimals.quote(text.strip())
              + " is not a finite number. Give one, and put any formula in a named expression such as a = 1/3.");
    }
    return value.getAsDouble();
  }

  private void definition(String left, String right, Place place) {
    Matcher match = RATE.matcher(left);
    if (match.matches()) {
      define(
          Kind.VARIABLE,
          Objects.requireNonNullElse(match.group(1), match.group(2)),
          List.of(),
          right,
          place);
    } else if (match.usePattern(START).matches()) {
      file.start(match.group(1), number(right, place), place);
    } else if (match.usePattern(EXPRESSION).matches()) {
      define(Kind.EXPRESSION, match.group(1), List.of(), right, place);
    } else if (match.usePattern(FUNCTION).matches()) {
      define(Kind.FUNCTION, match.group(1), arguments(left, match.group(2), place), right, place);
    } else {
      String what =
          left.contains("[")
              ? "the array "
              : left.equals("0") ? "the algebraic equation " : "the left side ";
      throw place.unsupported(what + Decimals.quote(left + "="));
    }
  }

  private static List<String> arguments(String left, String list, Place place) {
    List<String> arguments = List.of(OdeFile.key(list).split(",", -1));
    if (!arguments.stream().allMatch(argument -> argument.matches(NAME))) {
      throw place.unsupported("the left side " + Decimals.quote(left + "="));
    }
    if (arguments.size() > MOST_ARGUMENTS || new HashSet<>(arguments).size() < arguments.size()) {
      throw place.error(
          "give a function at most " + MOST_ARGUMENTS + " arguments, with different names.");
    }
    return arguments;
  }

  private void define(Kind kind, String name, List<String> arguments, String formula, Place place) {
    file.define(kind, name, arguments, FormulaParser.parse(formula, place), place);
  }
}
