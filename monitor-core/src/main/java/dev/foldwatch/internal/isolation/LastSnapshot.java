package dev.foldwatch.internal.isolation;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a snapshot for as long as it stands for the model: that of a model which writes nothing,
 * while the host leaves all that was copied as it is.
 */
final class LastSnapshot {
  /** A model that keeps changing gets a fingerprint only once in so many steps. */
  private static final int LONGEST_PAUSE = 1_024;

  /** Weak, since a model may lead to its integrator, which must stay collectable. */
  private WeakReference<@Nullable Kept> kept = new WeakReference<>(null);

  private int pause;
  private int nextPause = 1;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Kept(
      @Nullable Object[] roots,
      List<Object> originals,
      Fingerprint fingerprint,
      Analysis.@Nullable Facts facts,
      @Nullable Snapshot snapshot) {

    boolean holdsFor(@Nullable Object[] now, Analysis.@Nullable Facts known) {
      return Objects.equals(facts, known) && areSame(roots, now) && fingerprint.holds();
    }
  }

  private static boolean areSame(@Nullable Object[] some, @Nullable Object[] others) {
    boolean same = some.length == others.length;
    for (int k = 0; same && k < some.length; k++) {
      same = some[k] == others[k];
    }
    return same;
  }

  /** The kept snapshot, if it still stands for these roots. */
  @Nullable Snapshot reuse(@Nullable Object[] roots, Analysis.@Nullable Facts facts) {
    Kept last = kept.get();
    if (last == null || last.snapshot == null) {
      return null;
    } else if (last.holdsFor(roots, facts)) {
      nextPause = 1;
      return last.snapshot;
    }
    forget();
    return null;
  }

  private void forget() {
    kept.clear();
    pause = nextPause;
    nextPause = min(LONGEST_PAUSE, 2 * nextPause);
  }

  /** Whether the next copy should list its originals, for {@link #offer}. */
  boolean wantsOffer() {
    pause = max(-1, pause - 1);
    return pause < 0;
  }

  /** Keeps a snapshot of the host's own objects, which no change can outdate. */
  Snapshot keepUncopied(Snapshot snapshot) {
    if (wantsOffer()) {
      kept =
          new WeakReference<>(
              new Kept(snapshot.roots(), List.of(), Fingerprint.NONE, null, snapshot));
    }
    return snapshot;
  }

  /**
   * Takes a new copy. It is kept only if a fingerprint from before it still holds after it, so that
   * no change by another thread can fall between the two.
   *
   * @return the snapshot to use
   */
  Snapshot offer(
      @Nullable Object[] roots, List<Object> originals, Analysis.Facts facts, Snapshot snapshot) {
    Kept last = kept.get();
    if (last == null) {
      Fingerprint fingerprint = Fingerprint.of(originals);
      if (fingerprint == null) {
        forget();
      } else {
        kept = new WeakReference<>(new Kept(roots.clone(), originals, fingerprint, facts, null));
      }
      return snapshot;
    }
    if (!last.holdsFor(roots, facts) || !areSame(last.originals.toArray(), originals.toArray())) {
      forget();
      return snapshot;
    }
    // All its steps share its memory.
    Snapshot lasting = new Snapshot(snapshot.roots(), snapshot.use(), 0, snapshot.onMissingPart());
    kept = new WeakReference<>(new Kept(last.roots, originals, last.fingerprint, facts, lasting));
    return lasting;
  }
}
