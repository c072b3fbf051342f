package dev.foldwatch.internal.derivative;

import dev.foldwatch.internal.linear.Sparsity;
import org.jspecify.annotations.Nullable;

/** Ends a check whose Jacobian has entries outside its pattern, so that it can start again. */
public final class SparsityGrew extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Sparsity sparsity;

  SparsityGrew(@Nullable Sparsity sparsity) {
    super(null, null, false, false);
    this.sparsity = sparsity;
  }

  /** The old pattern with the new entries, or null if they are too many to list. */
  public @Nullable Sparsity sparsity() {
    return sparsity;
  }
}
