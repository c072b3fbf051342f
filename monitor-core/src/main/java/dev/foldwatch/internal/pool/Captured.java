package dev.foldwatch.internal.pool;

import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.isolation.Snapshots;

/**
 * A model as it was at one step.
 *
 * @param inline whether it may be called only now, and on the simulation thread
 * @param bytes roughly how much memory it holds on to
 */
public record Captured(Model model, boolean inline, long bytes) {
  /** The model as it is now. */
  public static Captured of(Model model, Snapshots snapshots) {
    Model copy = Model.ofFunctions(snapshots.take(model.functions()));
    return new Captured(copy, snapshots.isInline(), snapshots.bytes());
  }

  /** A model that workers may call as it is. */
  public static Captured shared(Model model) {
    return new Captured(model, false, 0);
  }
}
