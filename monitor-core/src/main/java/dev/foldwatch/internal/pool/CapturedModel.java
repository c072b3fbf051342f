package dev.foldwatch.internal.pool;

import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.isolation.Snapshot;

/** A model as it was at one step, made of the objects of a snapshot. */
public record CapturedModel(Model model, Snapshot snapshot) {
  /** A model that workers may call as it is. */
  public static CapturedModel shared(Model model) {
    return new CapturedModel(model, Snapshot.uncopied(model.functions(), Snapshot.Use.ON_WORKER));
  }

  /** The memory that it holds while it waits for a worker. */
  long bytes() {
    return snapshot.use() == Snapshot.Use.ON_WORKER ? snapshot.bytes() : 0;
  }
}
