package dev.foldwatch;

import dev.foldwatch.internal.pool.Captured;
import dev.foldwatch.internal.pool.Feed;
import java.util.function.IntFunction;

/** One integrator's line to a {@link StepMonitor}. It counts that integrator's steps. */
public final class Watch {
  private final Feed feed;
  private final IntFunction<Captured> model;

  Watch(Feed feed, IntFunction<Captured> model) {
    this.feed = feed;
    this.model = model;
  }

  /**
   * Hands over an accepted step. The arrays are copied, and the model is taken as it is now.
   *
   * @throws BadStepException if the monitor stops at bad steps, and this is one
   * @throws IllegalArgumentException if the lengths do not match
   * @throws IllegalStateException if the monitor was closed
   */
  public void step(double t, double[] x, double h, double[] y) {
    feed.accept(t, x.clone(), h, y.clone(), model);
  }

  /** Returns a solver that does the same, and hands over every step. It may overwrite x. */
  public StepSolver wrap(StepSolver solver) {
    return (t, x, h) -> {
      double[] before = x.clone();
      double[] y = solver.solve(t, x, h);
      feed.accept(t, before, h, y.clone(), model);
      return y;
    };
  }

  /**
   * Says that a multistep method starts afresh. There is no need if the next step does not begin
   * where the last one ended.
   */
  public void restart() {
    feed.restart();
  }
}
