package dev.foldwatch;

import dev.foldwatch.internal.pool.CapturedModel;
import dev.foldwatch.internal.pool.StepSubmitter;
import java.util.function.IntFunction;

/** One integrator's line to a {@link StepMonitor}. It counts that integrator's steps. */
public final class Watch {
  private final StepSubmitter submitter;
  private final IntFunction<CapturedModel> model;

  Watch(StepSubmitter submitter, IntFunction<CapturedModel> model) {
    this.submitter = submitter;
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
    submitter.accept(t, x, h, y, model);
  }

  /** Returns a solver that does the same, and hands over every step. It may overwrite x. */
  public StepSolver wrap(StepSolver solver) {
    return (t, x, h) -> {
      double[] before = x.clone();
      double[] y = solver.solve(t, x, h);
      submitter.accept(t, before, h, y, model);
      return y;
    };
  }

  /**
   * Says that a multistep method starts afresh. There is no need if the next step does not begin
   * where the last one ended.
   */
  public void restart() {
    submitter.restart();
  }
}
