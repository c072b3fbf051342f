package dev.foldwatch.internal.derivative;

/** How much care a finite-difference Jacobian gets. */
public enum Accuracy {
  /** One call of the model for each group of columns. */
  FIRST_ORDER,
  /** Two calls, for the wide increments that a noisy or nearly singular equation needs. */
  SECOND_ORDER
}
