package dev.foldwatch.cli.internal.ode;

import java.util.List;

/**
 * What an .ode file says a name stands for.
 *
 * @param index its place among the definitions of its kind
 * @param arguments a function's arguments, in lower case
 * @param formula a variable's rate, or the value of anything else
 */
record Definition(
    Kind kind, String name, int index, List<String> arguments, List<Term> formula, Place place) {
  enum Kind {
    VARIABLE,
    PARAMETER,
    EXPRESSION,
    FUNCTION
  }
}
