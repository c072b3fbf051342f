package dev.foldwatch.cli.internal.ode;

import dev.foldwatch.cli.internal.trajectory.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a formula into postfix terms, by recursive descent of bounded depth. */
final class FormulaParser {
  static final int DEEPEST = 100;
  static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+";

  /** The index of a sum. */
  static final String INDEX = "i'";

  private static final Pattern WORD = Pattern.compile("[iI]'|" + NAME);
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?");
  private static final Pattern TOKEN = Pattern.compile(WORD + "|" + NUMBER + "|\\*\\*|[<>=!]=|\\S");

  /** XPPAUT's functions that have memory, are random, or work on addresses. */
  private static final Set<String> UNSUPPORTED =
      Set.of("delay", "del_shft", "ishift", "int", "ran", "normal", "poisson", "hom_bcs");

  /** Which operators bind first. All group from the left. */
  enum Precedence {
    DOCUMENTED("|", "&", "< > <= >= == !=", "+ -", "* /", "^ **"),
    XPPAUT("+ - |", "* / &", "^ ** < > <= >= == !=");

    /** Loosest first. A sign binds just before the last level. */
    @SuppressWarnings("ImmutableEnumChecker") // These lists cannot be changed.
    private final List<List<String>> levels;

    Precedence(String... levels) {
      this.levels = Arrays.stream(levels).map(level -> List.of(level.split(" ", -1))).toList();
    }
  }

  private final Matcher tokens;
  private final Place place;
  private final Precedence precedence;
  private List<Term> terms = new ArrayList<>();
  private String token = "";
  private int depth;

  private FormulaParser(String text, Place place, Precedence precedence) {
    tokens = TOKEN.matcher(text);
    this.place = place;
    this.precedence = precedence;
  }

  static List<Term> parse(String text, Place place, Precedence precedence) {
    FormulaParser parser = new FormulaParser(text, place, precedence);
    parser.advance();
    parser.binary(0);
    if (!parser.token.isEmpty()) {
      throw parser.expected("an operator such as *");
    }
    return parser.terms;
  }

  private void binary(int level) {
    if (level == precedence.levels.size() - 1) {
      power(precedence.levels.get(level));
      return;
    }
    binary(level + 1);
    while (precedence.levels.get(level).contains(token)) {
      String operator = advance();
      binary(level + 1);
      terms.add(new Term.Call(operator, 2));
    }
  }

  /** A power with any signs before it, so that -x^2 is -(x^2). XPPAUT takes not for such a sign. */
  private void power(List<String> operators) {
    boolean negative = signs();
    boolean inverted =
        precedence == Precedence.XPPAUT && token.equalsIgnoreCase("not") && isCalled();
    if (inverted) {
      advance();
    }
    operand();
    for (int count = 0; operators.contains(token); count++) {
      if (count > 0 && precedence == Precedence.DOCUMENTED) {
        throw place.error("programs differ on a^b^c. Write (a^b)^c or a^(b^c).");
      }
      String operator = advance().replace("**", "^");
      boolean negativeExponent = signs();
      operand();
      addIf(negativeExponent, "-");
      terms.add(new Term.Call(operator, 2));
    }
    addIf(inverted, "not");
    addIf(negative, "-");
  }

  private boolean isCalled() {
    int from = tokens.start();
    boolean called = tokens.find() && tokens.group().equals("(");
    return tokens.find(from) && called;
  }

  private boolean signs() {
    boolean negative = false;
    while (token.equals("-") || token.equals("+")) {
      negative ^= advance().equals("-");
    }
    return negative;
  }

  private void addIf(boolean wanted, String function) {
    if (wanted) {
      terms.add(new Term.Call(function, 1));
    }
  }

  private void operand() {
    if (NUMBER.matcher(token).matches()) {
      double value = Decimals.parse(token).orElseThrow();
      if (Double.isInfinite(value)) {
        throw place.error(Decimals.quote(token) + " is too large for a double. Rescale the model.");
      }
      terms.add(new Term.Constant(value));
      advance();
    } else if (token.equals("(")) {
      group();
    } else if (WORD.matcher(token).matches()) {
      named(advance());
    } else {
      throw expected("a number, a name or (");
    }
  }

  private void named(String name) {
    String key = OdeFile.key(name);
    if (UNSUPPORTED.contains(key) && token.matches("[({\\[]")) {
      throw place.unsupported("'" + name + "'");
    } else if (!token.equals("(")) {
      terms.add(new Term.Name(name));
    } else if (key.equals("if")) {
      group();
      expect("then");
      group();
      expect("else");
      group();
      terms.add(new Term.Call(key, 3));
    } else if (key.equals("sum")) {
      sum();
    } else if (key.equals("shift")) {
      shift();
    } else {
      int arity = 0;
      do {
        advance();
        nested();
        arity++;
      } while (token.equals(","));
      expect(")");
      terms.add(new Term.Call(key.equals("not") ? key : name, arity));
    }
  }

  private void sum() {
    expect("(");
    nested();
    expect(",");
    nested();
    expect(")");
    expect("of");
    List<Term> outer = terms;
    terms = new ArrayList<>();
    group();
    outer.add(new Term.Sum(terms));
    terms = outer;
  }

  private void shift() {
    expect("(");
    if (!token.matches(NAME)) {
      throw expected("the name to count from");
    }
    String name = advance();
    expect(",");
    nested();
    expect(")");
    terms.add(new Term.Shift(name));
  }

  private void group() {
    expect("(");
    nested();
    expect(")");
  }

  private void nested() {
    if (++depth > DEEPEST) {
      throw place.error(
          "brackets nest more than " + DEEPEST + " deep. Give the inner parts names of their own.");
    }
    binary(0);
    depth--;
  }

  private void expect(String wanted) {
    if (!token.equalsIgnoreCase(wanted)) {
      throw expected("'" + wanted + "'");
    }
    advance();
  }

  /** Returns the current token and moves on. The end is the empty token. */
  private String advance() {
    String passed = token;
    token = tokens.find() ? tokens.group() : "";
    return passed;
  }

  private IllegalArgumentException expected(String what) {
    if (token.equals("[")) {
      return place.error(
          "an index is [j], [j+1], [j-1], [j*2] or a whole number, with j in lower case. Write this one so.");
    }
    return place.error(
        "expected "
            + what
            + (token.isEmpty()
                ? ", but the line ends. To go on in the next, end it with \\."
                : ", but found " + Decimals.quote(token) + "."));
  }
}
