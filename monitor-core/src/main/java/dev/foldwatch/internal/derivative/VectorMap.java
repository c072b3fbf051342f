package dev.foldwatch.internal.derivative;

import dev.foldwatch.SparseJacobian;

/** A map from n numbers to n numbers, to be differentiated. */
public interface VectorMap {
  /** Evaluates the map. It leaves y as it is. */
  void evaluate(double[] y, double[] value);

  /** Gives the user's own derivative at y, and says whether there is one. */
  boolean derivative(double[] y, SparseJacobian.Entries entries);
}
