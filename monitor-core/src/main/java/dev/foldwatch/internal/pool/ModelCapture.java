package dev.foldwatch.internal.pool;

import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.isolation.Snapshot;
import dev.foldwatch.internal.isolation.Snapshots;
import java.lang.ref.WeakReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Captures one integrator's model at each step. While its snapshot stays the same, so does the
 * result.
 */
public final class ModelCapture {
  private final Snapshots snapshots;
  private final Function<@Nullable Object[], Model> assemble;

  /** Weak, since a model may lead to its integrator, which must stay collectable. */
  private WeakReference<@Nullable CapturedModel> last = new WeakReference<>(null);

  /** Takes what makes a model of a snapshot's roots. */
  public ModelCapture(Snapshots snapshots, Function<@Nullable Object[], Model> assemble) {
    this.snapshots = snapshots;
    this.assemble = assemble;
  }

  /** The model behind these objects as it is now, for a state of so many components. */
  @SuppressWarnings("ReferenceEquality") // A snapshot that still holds is returned itself.
  public CapturedModel capture(@Nullable Object[] roots, int components) {
    Snapshot snapshot = snapshots.take(roots, components);
    CapturedModel captured = last.get();
    if (captured == null || captured.snapshot() != snapshot) {
      captured = new CapturedModel(assemble.apply(snapshot.roots()), snapshot);
      if (snapshot.bytes() == 0) {
        last = new WeakReference<>(captured);
      }
    }
    return captured;
  }
}
