package dev.foldwatch.internal.equation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps the past of a run's steps, and forgets it at a restart or a jump in the state. */
public final class History {
  private final int depth;
  private @Nullable Step last;

  /** Keeps so many points before x. */
  public History(int depth) {
    this.depth = depth;
  }

  /** The next step of the run, with its past. It keeps the arrays. */
  public Step next(double t, double[] x, double h, double[] y) {
    if (depth == 0) {
      return new Step(t, x, h, y);
    }
    Step before = last;
    boolean follows =
        before != null
            && Arrays.equals(before.y(), x)
            && Math.signum(before.h()) * Math.signum(h) > 0
            && Step.meet(before.t() + before.h(), t, before.h());
    last =
        new Step(
            t,
            x,
            h,
            y,
            before != null && follows
                ? before.past().after(before.x(), before.h(), depth)
                : Past.NONE);
    return last;
  }

  /** The time at which the last step ended, or 0. */
  public double end() {
    return last == null ? 0 : last.t() + last.h();
  }

  /** Goes on from a step that brings its past. */
  public void resume(Step step) {
    last = step;
  }

  public void clear() {
    last = null;
  }
}
