package dev.foldwatch.cli.internal.trajectory;

import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.equation.History;
import dev.foldwatch.internal.equation.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns consecutive rows into steps, each with the past that a multistep method needs. */
public final class Steps {
  private final History history;
  private @Nullable Row last;

  /** Keeps so many points before x. */
  public Steps(int depth) {
    history = new History(depth);
  }

  /** Whether the first row has been seen. */
  public boolean hasStarted() {
    return last != null;
  }

  /**
   * The step that ends in this row. There is none for the first row, and none where the state jumps
   * while time stands still, as at an event.
   */
  public @Nullable Step next(Row row) {
    Row before = last;
    last = row;
    if (before == null || (before.t() == row.t() && !Arrays.equals(before.y(), row.y()))) {
      history.clear();
      return null;
    }
    return history.next(before.t(), before.y(), row.t() - before.t(), row.y());
  }

  /** A step with only the past that the method uses, at the order that its row gives, if any. */
  public static Step forMethod(Step step, int order, Settings settings) {
    Step deepest =
        step.past().size() > settings.depth()
            ? step.withPast(step.past().newest(settings.depth()))
            : step;
    return order == 0 ? deepest : settings.atOrder(deepest, order);
  }
}
