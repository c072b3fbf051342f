package dev.foldwatch.internal.linear;

import java.util.function.Supplier;

/** Factors with short columns, as a band has, stored in the pattern of an {@link Elimination}. */
final class BorderedFactors implements Factors {
  private final Elimination plan;
  private final Bordering bordering;
  private final double[] work;
  private final double[] lower;
  private final double[] upper;
  private final double[] inversePivots;

  private BorderedFactors(Elimination plan, Bordering bordering, double[] work) {
    this.plan = plan;
    this.bordering = bordering;
    this.work = work;
    lower = new double[plan.positions.length];
    upper = new double[plan.positions.length];
    inversePivots = new double[work.length];
  }

  static Supplier<Factors> of(Elimination plan) {
    Bordering bordering = new Bordering(plan);
    double[] work = new double[plan.order.length];
    return () -> new BorderedFactors(plan, bordering, work);
  }

  @Override
  public void eliminate(Matrix matrix, double[] scales) {
    bordering.eliminate(matrix, scales, lower, upper, inversePivots);
  }

  @Override
  public boolean isFinite() {
    return Vectors.isFinite(inversePivots) && Vectors.isFinite(lower) && Vectors.isFinite(upper);
  }

  @Override
  public void solve(double[] vector) {
    if (plan.isChain) {
      solveChain(vector);
      return;
    }
    int[] positions = plan.positions;
    for (int k = 0; k < work.length; k++) {
      work[k] = vector[plan.order[k]];
    }
    for (int k = 0; k < work.length; k++) {
      double known = work[k];
      for (int p = plan.starts[k]; p < plan.starts[k + 1]; p++) {
        work[positions[p]] -= lower[p] * known;
      }
    }
    for (int k = work.length - 1; k >= 0; k--) {
      double sum = work[k];
      for (int p = plan.starts[k]; p < plan.starts[k + 1]; p++) {
        sum -= upper[p] * work[positions[p]];
      }
      work[k] = sum * inversePivots[k];
      vector[plan.order[k]] = work[k];
    }
  }

  /** Thomas's algorithm. Each unknown goes to the next in a register, not through memory. */
  private void solveChain(double[] vector) {
    int[] order = plan.order;
    int last = lower.length;
    double x = vector[order[0]];
    for (int k = 0; k < last; k++) {
      work[k] = x;
      x = vector[order[k + 1]] - lower[k] * x;
    }
    x *= inversePivots[last];
    vector[order[last]] = x;
    for (int k = last - 1; k >= 0; k--) {
      // Multiplied out, so that only one product waits for the last unknown.
      x = work[k] * inversePivots[k] - upper[k] * inversePivots[k] * x;
      vector[order[k]] = x;
    }
  }
}
