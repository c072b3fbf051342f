package dev.foldwatch.internal.pool;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.equation.History;
import dev.foldwatch.internal.equation.Past;
import dev.foldwatch.internal.equation.Step;
import org.jspecify.annotations.Nullable;

/** Goes through a sealed batch in order, and gives each step its model and its past again. */
final class BatchReader {
  private final Batch batch;
  private final Settings settings;
  private final History history;
  private int place = -1;
  private CapturedModel model;
  private Step step;
  private boolean isLent;

  BatchReader(Batch batch) {
    this.batch = batch;
    settings = batch.source.settings();
    history = new History(settings.depth());
    model = requireNonNull(batch.details(0)).model();
    step = new Step(0, new double[batch.components], 0, new double[batch.components]);
  }

  /** Moves on to a step. That before it is then overwritten, unless it became a job. */
  BatchReader at(int k) {
    while (place < k) {
      int next = place + 1;
      Batch.Details details = batch.details(next);
      if (next == k || settings.depth() > 0) {
        read(next, details == null ? null : details.past());
      }
      model = details == null ? model : details.model();
      place = next;
    }
    return this;
  }

  private void read(int k, @Nullable Past past) {
    boolean reuses = !isLent && settings.depth() == 0;
    double[] x = reuses ? step.x() : new double[batch.components];
    double[] y = reuses ? step.y() : new double[batch.components];
    isLent = false;
    batch.read(k, x, y);
    step =
        past == null
            ? history.next(batch.t(k), x, batch.h(k), y)
            : new Step(batch.t(k), x, batch.h(k), y, past);
    history.resume(step);
    if (batch.order(k) != Batch.ANY_ORDER) {
      step = settings.atOrder(step, batch.order(k));
    }
  }

  CapturedModel model() {
    return model;
  }

  Step step() {
    return step;
  }

  /** The step as a job, which keeps its arrays. */
  Job job() {
    isLent = true;
    return new Job(batch.source, batch.number(place), step, null, model);
  }
}
