package dev.foldwatch.cli.internal.ode;

import dev.foldwatch.cli.internal.trajectory.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a formula into postfix terms, by recursive descent of bounded depth. */
final class FormulaParser {
  static final int DEEPEST = 100;
  static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+";

  private static final Pattern WORD = Pattern.compile(NAME);
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?");
  private static final Pattern TOKEN = Pattern.compile(NAME + "|" + NUMBER + "|\\*\\*|[<>=!]=|\\S");

  /** The binary operators that group from the left, loosest first. */
  private static final List<Set<String>> LEVELS =
      List.of(
          Set.of("|"),
          Set.of("&"),
          Set.of("<", ">", "<=", ">=", "==", "!="),
          Set.of("+", "-"),
          Set.of("*", "/"));

  /** XPPAUT's functions that have memory, are random, or work on arrays. */
  private static final Set<String> UNSUPPORTED =
      Set.of(
          "delay",
          "del_shft",
          "shift",
          "ishift",
          "sum",
          "int",
          "ran",
          "normal",
          "poisson",
          "hom_bcs");

  private final Matcher tokens;
  private final Place place;
  private final List<Term> terms = new ArrayList<>();
  private String token = "";
  private int depth;

  private FormulaParser(String text, Place place) {
    tokens = TOKEN.matcher(text);
    this.place = place;
  }

  static List<Term> parse(String text, Place place) {
    FormulaParser parser = new FormulaParser(text, place);
    parser.advance();
    parser.binary(0);
    if (!parser.token.isEmpty()) {
      throw parser.expected("an operator such as *");
    }
    return parser.terms;
  }

  private void binary(int level) {
    if (level == LEVELS.size()) {
      signed(true);
      return;
    }
    binary(level + 1);
    while (LEVELS.get(level).contains(token)) {
      String operator = advance();
      binary(level + 1);
      terms.add(new Term.Call(operator, 2));
    }
  }

  /** A power with any signs before it, so that -x^2 is -(x^2). */
  private void signed(boolean mayRaise) {
    boolean negative = false;
    while (token.equals("-") || token.equals("+")) {
      negative ^= advance().equals("-");
    }
    operand();
    if (token.equals("^") || token.equals("**")) {
      if (!mayRaise) {
        throw place.error("programs differ on a^b^c. Write (a^b)^c or a^(b^c).");
      }
      advance();
      signed(false);
      terms.add(new Term.Call("^", 2));
    }
    if (negative) {
      terms.add(new Term.Call("-", 1));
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
    } else if (token.equals("[")) {
      throw place.unsupported("the array " + Decimals.quote(name));
    } else if (!token.equals("(")) {
      terms.add(new Term.Name(name));
    } else if (key.equals("if")) {
      group();
      expect("then");
      group();
      expect("else");
      group();
      terms.add(new Term.Call(key, 3));
    } else {
      int arity = 0;
      do {
        advance();
        nested();
        arity++;
      } while (token.equals(","));
      expect(")");
      terms.add(new Term.Call(name, arity));
    }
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
    return place.error(
        "expected "
            + what
            + (token.isEmpty()
                ? ", but the line ends. To go on in the next, end it with \\."
                : ", but found " + Decimals.quote(token) + "."));
  }
}
