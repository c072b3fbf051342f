package dev.foldwatch.cli.internal.ode;

import java.util.List;

/**
 * What an .ode file says a name stands for, or a formula of it that has no name.
 *
 * @param index its place among the definitions of its kind
 * @param arguments a function's arguments, in lower case
 * @param formula a variable's rate, or the value of anything else
 */
record Definition(
    Kind kind, String name, int index, List<String> arguments, List<Term> formula, Place place) {
  enum Kind {
    VARIABLE,
    /** A variable that the constraints determine. */
    ALGEBRAIC,
    CONSTRAINT,
    PARAMETER,
    EXPRESSION,
    FUNCTION,
    TABLE,
    /** An initial value, under its variable's name. */
    START,
    /** The condition of a global, under its sign. */
    EVENT
  }

  /** The formula's value if it is just a number, or else NaN. */
  double number() {
    return formula.size() == 1 && formula.get(0) instanceof Term.Constant constant
        ? constant.value()
        : Double.NaN;
  }
}
