package dev.foldwatch.cli.internal.ode;

/** One term of a formula in postfix order, so that nothing after the parser needs to recurse. */
sealed interface Term {
  /** Pushes a number. */
  record Constant(double value) implements Term {}

  /** Pushes the value of a name. */
  record Name(String name) implements Term {}

  /** Applies an operator or a function to the values on top. */
  record Call(String name, int arity) implements Term {}
}
