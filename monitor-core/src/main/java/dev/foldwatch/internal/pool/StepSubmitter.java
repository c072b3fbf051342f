package dev.foldwatch.internal.pool;

import dev.foldwatch.BadStepException;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.equation.History;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.fit.MethodFit;
import dev.foldwatch.internal.isolation.Snapshot;
import dev.foldwatch.internal.log.IntegratorSummary;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The simulation's end of a monitor, for one integrator. It numbers the steps and keeps their past.
 */
public final class StepSubmitter {
  private final Monitor monitor;

  private final History history;
  private @Nullable History fitHistory = new History(MethodFit.DEPTH);
  private Source source;
  private @Nullable Engine engine;
  private long steps;

  /**
   * What other threads need of a submitter. It never changes, so reading it does not slow the
   * simulation.
   */
  record Source(IntegratorSummary summary, Settings settings, MethodFitCheck fit) {}

  StepSubmitter(Monitor monitor, Source source) {
    this.monitor = monitor;
    this.source = source;
    history = new History(source.settings.depth());
  }

  public synchronized Settings settings() {
    return source.settings;
  }

  /** The integrator's next step with its past, to be handed over. */
  public synchronized Step next(double t, double[] x, double h, double[] y) {
    return history.next(t, x, h, y);
  }

  /** Hands over a step, and with it the arrays. */
  public synchronized void accept(
      double t, double[] x, double h, double[] y, IntFunction<CapturedModel> model) {
    accept(history.next(t, x, h, y), model);
  }

  /**
   * Hands over a step that brings its own past.
   *
   * @param model captures the model, given the size of the state
   */
  public synchronized void accept(Step step, IntFunction<CapturedModel> model) {

    if (!monitor.isOpen()) {
      return;
    }
    if (steps++ % monitor.sample != 0) {
      monitor.report().unchecked(source.summary, 0, 1);
      return;
    }
    Job job;
    try {
      source.settings.requireLength(step.x().length);
      CapturedModel captured = model.apply(step.x().length);
      job = new Job(source, steps, step, forFit(step), captured);
      if (job.snapshot.use() == Snapshot.Use.NEVER) {
        job.refuse(
            "the model can call System.exit, which only the agent can stop. Let it throw or return NaN, or accept the risk with the inline isolation");
      } else if (job.snapshot.use() == Snapshot.Use.INLINE || monitor.stops) {
        ExitGuard.during(() -> checkHere(job));
      }
      monitor.submit(job);
    } catch (RuntimeException | Error failure) {
      monitor.report().unchecked(source.summary, 1, 0);
      throw failure;
    }
    if (monitor.stops && job.finding().verdict() != Verdict.CONSISTENT && job.flag().isBad()) {
      throw new BadStepException(job.flag());
    }
  }

  private void checkHere(Job job) {
    try {
      engine = engine == null ? new Engine(source.settings) : engine;
      job.run(engine, monitor.report().wantsDetail());
    } catch (OutOfMemoryError full) {
      engine = null;
      job.giveUpForMemory();
    }
  }

  /** Counts a step that has no equation to check. */
  public synchronized void skip() {
    steps++;
    history.clear();
    monitor.report().unchecked(source.summary, 0, 1);
  }

  /** Counts a step that was taken but could not be read. */
  public synchronized void drop() {
    steps++;
    history.clear();
    monitor.report().unchecked(source.summary, 1, 0);
  }

  private @Nullable Step forFit(Step step) {
    if (fitHistory != null && source.fit.reserveStep()) {
      return fitHistory.next(step.t(), step.x(), step.h(), step.y());
    }
    fitHistory = null;
    return null;
  }

  /** Goes on with the same method, and other tolerances. */
  public synchronized void use(Settings settings) {
    if (!settings.equals(source.settings)) {
      source = new Source(source.summary, settings, source.fit);
      engine = null;
    }
  }

  /** Forgets the past. */
  public synchronized void restart() {
    history.clear();
  }

  /** Makes no test of whether the first steps fit the method, because the caller knows. */
  public synchronized StepSubmitter withoutFitCheck() {
    fitHistory = null;
    return this;
  }
}
