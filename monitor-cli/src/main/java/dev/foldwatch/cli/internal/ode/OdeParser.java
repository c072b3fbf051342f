package dev.foldwatch.cli.internal.ode;

import static java.util.Objects.requireNonNullElse;

import dev.foldwatch.cli.internal.ode.Definition.Kind;
import dev.foldwatch.cli.internal.ode.FormulaParser.Precedence;
import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.internal.text.Numbers;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the statements of an .ode file. */
final class OdeParser {
  private static final int MOST_ARGUMENTS = 20;
  private static final String NAME = "(" + FormulaParser.NAME + ")";
  private static final Pattern RATE = Pattern.compile(NAME + "'|[dD]" + NAME + "/[dD][tT]");
  private static final Pattern START = Pattern.compile(NAME + "\\(0\\)");
  private static final Pattern EXPRESSION = Pattern.compile("(!?)" + NAME);
  private static final Pattern FUNCTION = Pattern.compile(NAME + "\\(([^()]+)\\)");
  private static final Pattern KEYWORD =
      Pattern.compile(NAME + "\\s++(?![='/]|\\([^()]*+\\)\\s*+=)(.*)", Pattern.DOTALL);
  private static final Pattern PAIR =
      Pattern.compile("[\\s,;]*+" + NAME + "(?:\\s*+=\\s*+([^\\s,;]++)|(?![^\\s,;]))[\\s,;]*+");
  private static final Pattern OPTION = Pattern.compile("(\\w++)=([^\\s,]++)");
  private static final Pattern EVENT =
      Pattern.compile("([-+]?[01])(?=[\\s{])\\s*+(?:\\{([^{}]++)}|([^{}]++))\\s*+\\{([^{}]*+)}?.*");
  private static final Pattern ASSIGNED = Pattern.compile(NAME + "\\s*+=(?!=)");

  /** XPPAUT tells its keywords apart by these first letters. */
  private static final Pattern KEYWORD_START =
      Pattern.compile("au|ex|gr|ma|s[eop]|ta|on|[bdginopvw]");

  private static final String MAP =
      "this is a map, which has no implicit step to check. Give a differential equation, and a method other than discrete.";

  private final OdeFile file;
  private final UnaryOperator<String> tableFiles;
  private @Nullable Place discrete;
  private boolean isDone;
  private boolean isElement;

  private OdeParser(String name, UnaryOperator<String> tableFiles) {
    file = new OdeFile(name);
    this.tableFiles = tableFiles;
  }

  /** Takes a function that gives the text of a table's file. */
  static OdeFile parse(String name, String text, UnaryOperator<String> tableFiles) {
    OdeParser parser = new OdeParser(name, tableFiles);
    Statements statements = new Statements(name, text);
    for (Statements.Statement next = statements.next();
        next != null;
        next = parser.isDone ? null : statements.next()) {
      parser.isElement = next.isElement();
      parser.statement(next.text(), next.place());
    }
    if (parser.discrete != null) {
      throw parser.discrete.error(MAP);
    } else if (parser.file.all(Kind.VARIABLE).isEmpty()) {
      throw new IllegalArgumentException(
          name + " has no equation. Give one such as x' = -x, before any line 'done'.");
    }
    return parser.file;
  }

  private void statement(String text, Place place) {
    Matcher keyword = KEYWORD.matcher(text);
    int equals = text.indexOf('=');
    if (text.startsWith("@")) {
      options(text, place);
    } else if (keyword.matches()) {
      declaration(keyword.group(1), keyword.group(2), place);
    } else if (equals > 0) {
      definition(
          text.substring(0, equals).replaceAll("\\s", ""), text.substring(equals + 1), place);
    } else if (text.matches("(?i)d|do|don|done\\W*")) {
      isDone = true;
    } else if (text.matches("\\d+") && file.all(Kind.VARIABLE).isEmpty()) {
      throw place.error(
          "a count of equations begins XPPAUT's old format. Have xppaut -convert write the file anew.");
    } else if (text.matches(NAME)) {
      passOver(text, place);
    } else {
      throw place.error(
          Decimals.quote(text)
              + " is not a statement. Write an equation such as x' = -x, or start a comment with #.");
    }
  }

  private void options(String text, Place place) {
    for (Matcher option = OPTION.matcher(OdeFile.key(text).replaceAll("\\s*=\\s*", "="));
        option.find(); ) {
      if (option.group(1).equals("t0")) {
        file.startTime = number(option.group(2), place);
      } else if (option.group(1).startsWith("meth")) {
        discrete = option.group(2).startsWith("d") ? place : null;
      }
    }
  }

  private void declaration(String keyword, String rest, Place place) {
    Matcher start = KEYWORD_START.matcher(OdeFile.key(keyword));
    switch (start.lookingAt() ? start.group() : "") {
      case "p", "n" ->
          pairs(
              rest,
              place,
              (name, value) -> file.define(Kind.PARAMETER, name, List.of(), value, place));
      case "i" -> pairs(rest, place, (name, value) -> file.add(Kind.START, name, value, place));
      case "so" -> algebraic(rest, place);
      case "g" -> event(rest, place);
      case "ta" -> table(rest, place);
      case "au" -> file.auxiliaries.add(rest.substring(rest.indexOf('=') + 1).strip());
      case "on" -> file.onlyOutputs.addAll(List.of(rest.split("[\\s,]+", -1)));
      case "b", "se", "o" -> {
        // Boundary conditions, named sets of values, and options leave the rates as they are.
      }
      case "d" -> {
        isDone = true;
        if (!"done".startsWith(OdeFile.key(keyword))) {
          file.warn(
              place,
              Decimals.quote(keyword)
                  + " ends the file, as any keyword with a d in front does in XPPAUT. If it is a comment, start it with #.");
        }
      }
      case "" -> passOver(keyword, place);
      default -> throw place.unsupported(Decimals.quote(keyword));
    }
  }

  private void passOver(String word, Place place) {
    file.warn(
        place,
        Decimals.quote(word)
            + " is no keyword, so the line is passed over. If it is a comment, start it with #.");
  }

  /** A name with no number has the value 0. */
  private static void pairs(String text, Place place, BiConsumer<String, List<Term>> action) {
    Matcher pair = PAIR.matcher(text);
    for (int at = 0; at < text.length(); at = pair.end()) {
      if (!pair.region(at, text.length()).lookingAt()) {
        throw place.error(
            "expected name=number at "
                + Decimals.quote(text.substring(at))
                + ". Write as in: par a=1, b=0.5");
      }
      action.accept(
          pair.group(1),
          List.of(new Term.Constant(pair.group(2) == null ? 0 : number(pair.group(2), place))));
    }
  }

  static double number(String text, Place place) {
    OptionalDouble value = Decimals.parse(text.strip());
    if (value.isEmpty() || !Double.isFinite(value.getAsDouble())) {
      throw place.error(
          Decimals.quote(text.strip())
              + " is not a finite number. Give one, and put any formula in a named expression such as a = 1/3.");
    }
    return value.getAsDouble();
  }

  private void algebraic(String text, Place place) {
    String[] parts = text.split("=", 2);
    String name = parts[0].strip();
    if (!name.matches(NAME)) {
      throw place.error("solve takes one name and its first guess. Write as in: solve y=1");
    }
    file.define(Kind.ALGEBRAIC, name, List.of(), List.of(), place);
    if (parts.length > 1) {
      file.add(Kind.START, name, formula(parts[1], place), place);
    }
  }

  private void event(String text, Place place) {
    Matcher event = EVENT.matcher(text);
    if (!event.matches()) {
      throw place.error(
          "an event has a sign, a condition and its effects. Write as in: global 1 {x-1} {x=0}");
    }
    file.add(
        Kind.EVENT,
        event.group(1),
        formula(requireNonNullElse(event.group(2), event.group(3)), place),
        place);
    ASSIGNED
        .matcher(event.group(4))
        .results()
        .forEach(target -> file.assigned.putIfAbsent(target.group(1), place));
  }

  private void table(String text, Place place) {
    List<String> words = List.of(text.split("\\s+", 6));
    if (words.size() != (words.contains("%") ? 6 : 2) || !words.get(0).matches(NAME)) {
      throw place.error(
          "a table has a file, or a grid and a formula in t. Write as in: table f f.tab, or: table f % 11 0 1 t^2");
    } else if (file.tables.size() == Table.MOST_TABLES) {
      throw place.error(
          "there are more than "
              + Numbers.count(Table.MOST_TABLES, "table")
              + ". Write the model as a Java class.");
    }
    boolean hasFile = words.size() == 2;
    file.define(
        Kind.TABLE,
        words.get(0),
        List.of(),
        hasFile ? List.of() : formula(words.get(5), place),
        place);
    file.tables.add(
        hasFile
            ? Table.read(words.get(1), tableText(words.get(1), place), file.tablePoints(), place)
            : Table.of(words.subList(2, 5), 1, file.tablePoints(), place));
  }

  private String tableText(String name, Place place) {
    try {
      return tableFiles.apply(name);
    } catch (IllegalArgumentException refused) {
      throw place.error(
          "the table " + Decimals.quote(name) + " cannot be read: " + refused.getMessage());
    }
  }

  private void definition(String left, String right, Place place) {
    Matcher match = RATE.matcher(left);
    if (match.matches()) {
      file.define(
          Kind.VARIABLE,
          requireNonNullElse(match.group(1), match.group(2)),
          List.of(),
          formula(right, place),
          place);
    } else if (left.equals("0")) {
      file.add(Kind.CONSTRAINT, left, formula(right, place), place);
    } else if (match.usePattern(START).matches()) {
      start(match.group(1), right, place);
    } else if (match.usePattern(EXPRESSION).matches()) {
      file.define(Kind.EXPRESSION, match.group(2), List.of(), formula(right, place), place);
      if (!match.group(1).isEmpty()) {
        file.derived.add(match.group(2));
      }
    } else if (OdeFile.key(left).endsWith("(t+1)")) {
      throw place.error(MAP);
    } else if (match.usePattern(FUNCTION).matches()) {
      file.define(
          Kind.FUNCTION,
          match.group(1),
          arguments(left, match.group(2), place),
          formula(right, place),
          place);
    } else {
      throw place.unsupported("the left side " + Decimals.quote(left + "="));
    }
  }

  private void start(String name, String text, Place place) {
    boolean isNumber = Decimals.parse(text.strip()).isPresent();
    if (isNumber && !isElement && text.matches("\\s+-.*")) {
      file.warn(
          place,
          "XPPAUT takes 0 for a negative initial value after a blank. Write it right after the =.");
    } else if (!isNumber && !isElement) {
      file.warn(
          place,
          "XPPAUT computes an initial value only for an array, and takes 0 or the first number here. Give a number.");
    }
    file.add(
        Kind.START,
        name,
        isNumber ? List.of(new Term.Constant(number(text, place))) : formula(text, place),
        place);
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

  private List<Term> formula(String text, Place place) {
    List<Term> terms = FormulaParser.parse(text, place, Precedence.DOCUMENTED);
    if (!terms.equals(asXppautReads(text, place))) {
      file.warn(
          place,
          "XPPAUT reads this differently: it takes a comparison as early as ^, & as early as *, and | as early as +."
              + " Foldwatch takes all three after the arithmetic. Add brackets.");
    }
    return terms;
  }

  private static List<Term> asXppautReads(String text, Place place) {
    try {
      return FormulaParser.parse(text, place, Precedence.XPPAUT);
    } catch (IllegalArgumentException unreadable) {
      return List.of();
    }
  }
}
