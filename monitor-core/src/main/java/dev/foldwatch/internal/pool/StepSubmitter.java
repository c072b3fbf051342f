package dev.foldwatch.internal.pool;

import dev.foldwatch.BadStepException;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.equation.History;
import dev.foldwatch.internal.equation.Past;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.fit.MethodFit;
import dev.foldwatch.internal.isolation.Snapshot;
import dev.foldwatch.internal.log.IntegratorSummary;
import java.lang.ref.WeakReference;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The simulation's end of a monitor, for one integrator. It numbers the steps and copies them into
 * batches. A step whose model has not changed costs it no allocation.
 */
public final class StepSubmitter {
  private final Monitor monitor;
  private final RecentSteps recent;
  private @Nullable History fitHistory = new History(MethodFit.DEPTH);
  private Source source;
  private @Nullable Engine engine;
  private long steps;
  private int stepsToSkip;
  private int admittedLength;

  /**
   * Weak, since a batch holds models, which may lead to the integrator. The queue keeps it alive.
   */
  private WeakReference<@Nullable Batch> open = new WeakReference<>(null);

  private int batchSteps;

  /** Whether the next step's past follows from the open batch's last step. */
  private boolean continues;

  /**
   * What other threads need of a submitter. It never changes, so reading it does not slow the
   * simulation.
   */
  record Source(IntegratorSummary summary, Settings settings, MethodFitCheck fit) {}

  StepSubmitter(Monitor monitor, Source source) {
    this.monitor = monitor;
    this.source = source;
    recent = new RecentSteps(source.settings.depth());
  }

  /**
   * Hands over the integrator's next step. The arrays are copied.
   *
   * @param model captures the model, given the size of the state
   */
  public void accept(double t, double[] x, double h, double[] y, IntFunction<CapturedModel> model) {
    accept(t, x, h, y, Batch.ANY_ORDER, model);
  }

  /** The same for a multistep method's step of a known order. A negative one is unknown. */
  public void accept(
      double t, double[] x, double h, double[] y, int order, IntFunction<CapturedModel> model) {
    accept(t, x, h, y, order < 0 ? Batch.ANY_ORDER : order, null, model);
  }

  /** Hands over a step that brings its own past. */
  public void accept(Step step, IntFunction<CapturedModel> model) {
    accept(step.t(), step.x(), step.h(), step.y(), Batch.ANY_ORDER, step.past(), model);
  }

  private synchronized void accept(
      double t,
      double[] x,
      double h,
      double[] y,
      int order,
      @Nullable Past given,
      IntFunction<CapturedModel> model) {
    Step.requireStates(x, y);
    if (!monitor.isOpen()) {
      return;
    }
    if (given == null) {
      recent.add(t, x, h, y);
    }
    steps++;
    boolean continued = continues;
    continues = false;
    if (stepsToSkip-- > 0) {
      monitor.report().unchecked(source.summary, 0, 1);
      return;
    }
    stepsToSkip = monitor.sample - 1;
    Object outcome;
    try {
      if (x.length != admittedLength) {
        source.settings.requireLength(x.length);
        admittedLength = x.length;
      }
      CapturedModel captured = model.apply(x.length);
      Past past =
          given != null || continued || source.settings.depth() == 0 ? given : recent.past();
      outcome =
          fitHistory == null && !isCheckedHere(captured)
              ? null
              : outcome(step(t, x, h, y, order, past), captured);
      Batch batch = open.get();
      if (batch != null
          && takes(batch, x.length, captured)
          && batch.append(
              steps,
              t,
              x,
              h,
              y,
              order,
              batch.endsWith(captured) && past == null && outcome == null
                  ? null
                  : new Batch.Details(captured, past, outcome))) {
        batchSteps++;
        continues = true;
      } else {
        continues =
            openBatch(
                t,
                x,
                h,
                y,
                order,
                new Batch.Details(captured, past == null ? recent.past() : past, outcome));
      }
    } catch (RuntimeException | Error failure) {
      monitor.report().unchecked(source.summary, 1, 0);
      throw failure;
    }
    if (monitor.stops
        && outcome instanceof Job job
        && job.finding().verdict() != Verdict.CONSISTENT
        && job.flag().isBad()
        && !source.fit.blamesHook()) {
      throw new BadStepException(job.flag());
    }
  }

  /** A batch's room was measured by its first model. */
  private static boolean takes(Batch batch, int components, CapturedModel captured) {
    return batch.components == components && captured.bytes() <= 2 * batch.bytesPerStep;
  }

  private boolean openBatch(
      double t, double[] x, double h, double[] y, int order, Batch.Details first) {
    closeBatch();
    // A batch is twice as long as the last, so it follows the pace of the steps.
    Batch batch =
        monitor.openBatch(
            source,
            x.length,
            2 * batchSteps,
            first,
            opened -> opened.append(steps, t, x, h, y, order, first));
    if (batch == null) {
      monitor.report().unchecked(source.summary, 1, 0);
      return false;
    }
    open = new WeakReference<>(batch);
    batchSteps = 1;
    return true;
  }

  private void closeBatch() {
    Batch batch = open.get();
    if (batch != null) {
      batch.seal();
    }
  }

  private boolean isCheckedHere(CapturedModel captured) {
    return monitor.stops || captured.snapshot().use() != Snapshot.Use.ON_WORKER;
  }

  private Step step(double t, double[] x, double h, double[] y, int order, @Nullable Past past) {
    Step step = new Step(t, x.clone(), h, y.clone(), past == null ? recent.past() : past);
    return order == Batch.ANY_ORDER ? step : source.settings.atOrder(step, order);
  }

  /** Does what cannot be left to a worker. */
  private Object outcome(Step step, CapturedModel captured) {
    Job job = new Job(source, steps, step, forFit(step), captured);
    if (captured.snapshot().use() == Snapshot.Use.NEVER) {
      job.refuse(
          "the model can call System.exit, which only the agent can stop. Let it throw or return NaN, or accept the risk with the inline isolation");
    } else if (isCheckedHere(captured)) {
      ExitGuard.during(() -> checkHere(job));
    }
    return job.done && job.forFit == null && job.finding().isUnremarkable()
        ? Batch.UNREMARKABLE
        : job;
  }

  private void checkHere(Job job) {
    try {
      engine = engine == null ? new Engine(source.settings) : engine;
      job.run(engine, monitor.report().wantsDetail());
      engine.forgetModel();
    } catch (OutOfMemoryError full) {
      engine = null;
      job.giveUpForMemory();
    }
  }

  /** Counts a step that has no equation to check. */
  public synchronized void skip() {
    passOver();
    monitor.report().unchecked(source.summary, 0, 1);
  }

  /** Counts a step that was taken but could not be read. */
  public synchronized void drop() {
    passOver();
    monitor.report().unchecked(source.summary, 1, 0);
  }

  private void passOver() {
    steps++;
    stepsToSkip = (stepsToSkip > 0 ? stepsToSkip : monitor.sample) - 1;
    restart();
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
      closeBatch();
      source = new Source(source.summary, settings, source.fit);
      engine = null;
      admittedLength = 0;
    }
  }

  /** The integrator's summary, which is safe to read once the monitor's own has been waited for. */
  public synchronized IntegratorSummary summary() {
    return source.summary;
  }

  /** Forgets the past. */
  public synchronized void restart() {
    recent.clear();
    continues = false;
  }

  /** Makes no test of whether the first steps fit the method, because the caller knows. */
  public synchronized StepSubmitter withoutFitCheck() {
    fitHistory = null;
    return this;
  }
}
