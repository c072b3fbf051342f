package dev.foldwatch.internal.linear;

import static java.lang.Math.abs;
import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A sparse LU with diagonal pivots, which gives way to {@link PivotingLu} if a trial solve is poor.
 *
 * <p>Pivoting undoes a good ordering, and finds the pattern anew each time. On a 60 × 60 grid with
 * three stages it has four times the entries and takes over ten times as long.
 */
final class SparseLu extends Lu {
  /** Below a tenth of a finite-difference Jacobian's own relative error, which is at least √ε. */
  private static final double MOST_BACKWARD_ERROR = 1e-9;

  private final Shared shared;
  private @Nullable Factors factors;
  private @Nullable PivotingLu pivoting;
  private boolean stable;

  /** What the factorisations of one pattern have in common: the analysis, and scratch space. */
  private static final class Shared {
    final int[] order;
    final boolean costly;
    final Supplier<Factors> newFactors;
    final double[] probe;
    final double[] trial;

    Shared(Sparsity sparsity, long mostEntries) {
      Elimination plan = new Elimination(sparsity.union(sparsity.transposed()), mostEntries);
      order = plan.order;
      costly = Multifrontal.pays(plan);
      newFactors = costly ? PanelFactors.of(plan, sparsity) : BorderedFactors.of(plan);
      probe = Vectors.scattered(sparsity.size());
      trial = new double[probe.length];
    }
  }

  private SparseLu(Shared shared) {
    super(shared.probe.length);
    this.shared = shared;
  }

  static Supplier<Lu> of(Sparsity sparsity, long mostEntries) {
    Shared shared = new Shared(sparsity, mostEntries);
    return () -> new SparseLu(shared);
  }

  @Override
  boolean factorScaled(Matrix matrix, double[] scales) {
    if (factors == null || factors instanceof DiagonalFactors) {
      factors =
          DiagonalFactors.suit(matrix)
              ? new DiagonalFactors(scales.length)
              : shared.newFactors.get();
    }
    factors.eliminate(matrix, scales);
    stable = solvesWell(factors, matrix, scales);
    if (stable) {
      return true;
    }
    pivoting = pivoting == null ? new PivotingLu(matrix.sparsity, shared.order) : pivoting;
    return pivoting.factorScaled(matrix, scales);
  }

  /** Whether |M v − b| ≤ δ |M| |v| in each row, for the computed solution v of a mixed b. */
  private boolean solvesWell(Factors factors, Matrix matrix, double[] scales) {
    double[] trial = shared.trial;
    Vectors.copy(shared.probe, trial);
    factors.solve(trial);
    if (!Vectors.isFinite(trial)) {
      // Along an unstable flow, the inverse overflows though the factors are sound. Pivots would
      // underflow.
      return factors.isFinite();
    }
    for (int i = 0, k = 0; i < trial.length; i++) {
      double sum = 0;
      double magnitude = 0;
      for (int end = matrix.sparsity.start(i + 1); k < end; k++) {
        double term = matrix.values[k] * trial[matrix.sparsity.column(k)];
        sum += term;
        magnitude += abs(term);
      }
      if (!(abs(sum * scales[i] - shared.probe[i])
          <= MOST_BACKWARD_ERROR * magnitude * scales[i])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isCostly() {
    return shared.costly;
  }

  @Override
  void solveScaled(double[] vector) {
    if (stable) {
      requireNonNull(factors).solve(vector);
    } else {
      requireNonNull(pivoting).solveScaled(vector);
    }
  }
}
