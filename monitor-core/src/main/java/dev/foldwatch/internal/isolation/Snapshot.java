package dev.foldwatch.internal.isolation;

import org.jspecify.annotations.Nullable;

/**
 * The objects that stand for a model in one step's check.
 *
 * @param use how they may be called
 * @param bytes roughly how much memory they hold
 * @param onMissingPart to be run if the model meets a null, which may be a part that was left out
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Snapshot(@Nullable Object[] roots, Use use, long bytes, Runnable onMissingPart) {
  /** Where a model may be called. */
  public enum Use {
    ON_WORKER,

    /** Only now, and on the simulation thread. */
    INLINE,

    /** Nowhere, since it may end the JVM. */
    NEVER
  }

  /** The host's own objects. */
  public static Snapshot uncopied(@Nullable Object[] roots, Use use) {
    return new Snapshot(roots, use, 0, () -> {});
  }
}
