package dev.foldwatch.internal.isolation;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.Isolation;
import org.jspecify.annotations.Nullable;

/** Takes one integrator's model as it is at each step. It is for one thread at a time. */
public final class Snapshots {
  private final Isolator isolator;
  private final Copier copier;
  private boolean inline;
  private boolean copying;

  Snapshots(Isolator isolator, Copier copier) {
    this.isolator = isolator;
    this.copier = copier;
    inline = isolator.mode == Isolation.INLINE;
    copying = !inline && isolator.mode != Isolation.SHARED;
  }

  /**
   * Returns the objects to call: copies where that is needed and possible, or else the originals.
   */
  public @Nullable Object[] take(@Nullable Object[] roots) {
    while (copying) {
      Isolator.Knowledge before = isolator.knowledge();
      String obstacle = before.obstacle();
      if (obstacle != null && isolator.mode == Isolation.AUTO) {
        // A snapshot still spares the host's own counters, unless nobody knows what it must hold.
        fallBack(roots, obstacle, !before.opaque());
      }
      try {
        @Nullable Object[] copies = copying ? copier.copy(roots) : roots;
        if (isolator.knowledge().equals(before)) {
          return copies;
        }
      } catch (Uncopyable refusal) {
        fallBack(roots, requireNonNull(refusal.getMessage()), false);
      }
    }
    return roots;
  }

  private void fallBack(@Nullable Object[] roots, String reason, boolean stillCopying) {
    if (!inline) {
      isolator.fallBack(roots, reason);
    }
    inline = true;
    copying = stillCopying;
  }

  /** Whether the last snapshot may be called only now, and on this thread. */
  public boolean isInline() {
    return inline;
  }

  /** Roughly how much memory the last snapshot holds. */
  public long bytes() {
    return inline ? 0 : copier.bytes();
  }
}
