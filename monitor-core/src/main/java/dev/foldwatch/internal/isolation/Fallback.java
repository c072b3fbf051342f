package dev.foldwatch.internal.isolation;

import dev.foldwatch.internal.text.Numbers;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells the user that a model is checked on the simulation thread, and what the host may notice.
 */
final class Fallback {
  private static final String SHARED_ADVICE =
      "If the model is thread-safe and never changes, set the isolation to shared.";

  private final Isolator.Policy policy;
  private @Nullable String lastReason;

  Fallback(Isolator.Policy policy) {
    this.policy = policy;
  }

  /** Takes whether the snapshot mode would put the model on a worker. */
  void callsCopy(
      @Nullable Object[] roots, String reason, Set<Object> pinned, boolean snapshotWould) {
    if (isNew(reason)) {
      boolean original =
          Arrays.stream(roots).anyMatch(root -> root != null && pinned.contains(root));
      warn(
          roots,
          reason,
          original
              ? "the model itself, since the host holds it where no copy can stand in. The host may notice the extra calls in all that they write"
              : "a full copy. The host may still notice what the extra calls do to static state, to objects that cannot be copied, and to the outside world",
          snapshotWould
              ? "If that is safe from another thread, and no such state changes during the run, set the isolation to snapshot."
              : SHARED_ADVICE);
    }
  }

  void callsOriginal(@Nullable Object[] roots, String reason) {
    if (isNew(reason)) {
      warn(
          roots,
          reason,
          "the model itself. The host may notice the extra calls in all that they write, such as counters and caches",
          SHARED_ADVICE);
    }
  }

  private boolean isNew(String reason) {
    boolean fresh = !reason.equals(lastReason);
    lastReason = reason;
    return fresh;
  }

  private void warn(@Nullable Object[] roots, String reason, String called, String advice) {
    String name =
        Arrays.stream(roots)
            .filter(Objects::nonNull)
            .findFirst()
            .map(
                root -> " " + root.getClass().getName().replaceFirst("\\$\\$Lambda.*", "'s lambda"))
            .orElse("");
    policy
        .warn()
        .accept(
            Numbers.oneLine(
                "The model"
                    + name
                    + " cannot be isolated on a worker: it "
                    + reason
                    + ". Its steps are checked on the simulation thread, with no deadline, on "
                    + called
                    + ". "
                    + advice));
  }
}
