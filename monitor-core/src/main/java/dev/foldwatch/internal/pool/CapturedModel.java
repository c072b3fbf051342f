package dev.foldwatch.internal.pool;

import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.isolation.Snapshot;
import dev.foldwatch.internal.isolation.Snapshots;

/** A model as it was at one step, made of the objects of a snapshot. */
public record CapturedModel(Model model, Snapshot snapshot) {
  /** The model as it is now, for a state of so many components. */
  public static CapturedModel of(Model model, Snapshots snapshots, int components) {
    Snapshot snapshot = snapshots.take(model.functions(), components);
    return new CapturedModel(Model.ofFunctions(snapshot.roots()), snapshot);
  }

  /** A model that workers may call as it is. */
  public static CapturedModel shared(Model model) {
    return new CapturedModel(model, Snapshot.uncopied(model.functions(), Snapshot.Use.ON_WORKER));
  }
}
