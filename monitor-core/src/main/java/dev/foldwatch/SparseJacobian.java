package dev.foldwatch;

/** The derivative df/dy of an {@link OdeFunction}, entry by entry. */
@FunctionalInterface
public interface SparseJacobian {
  /** Gives the nonzero entries, in any order. Their positions may differ from call to call. */
  void evaluate(double t, double[] y, Entries entries);

  /** Receives the entries of a matrix. */
  @FunctionalInterface
  interface Entries {
    /** Adds to the entry ∂f[row]/∂y[column]. */
    void add(int row, int column, double value);
  }
}
