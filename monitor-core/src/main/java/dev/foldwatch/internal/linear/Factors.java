package dev.foldwatch.internal.linear;

/** Factors L and U with diagonal pivots, in a layout that suits their pattern. */
interface Factors {
  /** Factors a matrix whose rows are multiplied by the scales. */
  void eliminate(Matrix matrix, double[] scales);

  boolean isFinite();

  /** Replaces b with U⁻¹L⁻¹b. */
  void solve(double[] vector);
}
