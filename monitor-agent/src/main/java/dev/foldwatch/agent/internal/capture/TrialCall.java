package dev.foldwatch.agent.internal.capture;

import dev.foldwatch.Isolation;
import dev.foldwatch.agent.internal.hookfile.Call;
import dev.foldwatch.internal.isolation.Isolator;
import dev.foldwatch.internal.isolation.Snapshot;
import dev.foldwatch.internal.isolation.Snapshots;
import dev.foldwatch.internal.pool.CapturedModel;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One way to call one of the host's methods as a model, which discovery wants to try. */
public final class TrialCall {
  private final HostCall call;
  private final boolean isResidual;
  private final Snapshots snapshots;
  private volatile boolean mayHaveEffects;

  private TrialCall(HostCall call, boolean isResidual, Access access) {
    this.call = call;
    this.isResidual = isResidual;
    Isolator.Policy policy =
        new Isolator.Policy(Isolation.AUTO, false, warning -> mayHaveEffects = true);
    snapshots = new Isolator(policy, List.of(call.entry), access.opener()).newSnapshots();
  }

  /** Finds the method as a hook file with this call would. */
  public static Optional<TrialCall> find(
      Class<?> type, Call call, boolean isResidual, boolean scalar, Access access) {
    return HostCall.find(type, call, 0, scalar, access)
        .map(found -> new TrialCall(found, isResidual, access));
  }

  /**
   * The model as it is now.
   *
   * @param objects the call's target, or null for a static one, and then its extra arguments
   */
  public synchronized CapturedModel capture(@Nullable Object[] objects, int components) {
    Snapshot snapshot = snapshots.take(objects, components);
    mayHaveEffects |= snapshot.use() == Snapshot.Use.NEVER;
    return new CapturedModel(call.model(null, isResidual, snapshot.roots()), snapshot);
  }

  /** Whether a call may change static state or the outside world, or has no copy. */
  public boolean mayHaveEffects() {
    return mayHaveEffects;
  }
}
