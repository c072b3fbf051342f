package dev.foldwatch.cli.internal.ode;

import java.util.List;

/** One term of a formula in postfix order, so that only a sum makes later passes recurse. */
sealed interface Term {
  /** Pushes a number. */
  record Constant(double value) implements Term {}

  /** Pushes the value of a name. */
  record Name(String name) implements Term {}

  /** Applies an operator, a function or a table to the values on top. */
  record Call(String name, int arity) implements Term {}

  /** Replaces a count with the value that is defined so many places after a name. */
  record Shift(String name) implements Term {}

  /** Replaces two bounds with the sum of a formula, for each whole i' from one to the other. */
  record Sum(List<Term> body) implements Term {}
}
