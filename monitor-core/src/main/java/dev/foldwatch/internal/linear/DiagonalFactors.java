package dev.foldwatch.internal.linear;

/** The factors of a matrix that is zero off its diagonal, as dG/dz is where most branches start. */
final class DiagonalFactors implements Factors {
  private final double[] inversePivots;

  DiagonalFactors(int size) {
    inversePivots = new double[size];
  }

  static boolean suit(Matrix matrix) {
    Sparsity sparsity = matrix.sparsity;
    for (int i = 0, k = 0; i < sparsity.size(); i++) {
      for (int end = sparsity.start(i + 1); k < end; k++) {
        if (matrix.values[k] != 0 && sparsity.column(k) != i) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public void eliminate(Matrix matrix, double[] scales) {
    for (int i = 0; i < inversePivots.length; i++) {
      inversePivots[i] = 1 / (matrix.get(i, i) * scales[i]);
    }
  }

  @Override
  public boolean isFinite() {
    return Vectors.isFinite(inversePivots);
  }

  @Override
  public void solve(double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= inversePivots[i];
    }
  }
}
