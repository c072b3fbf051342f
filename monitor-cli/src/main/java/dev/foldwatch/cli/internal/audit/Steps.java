package dev.foldwatch.cli.internal.audit;

import dev.foldwatch.Verdict;
import dev.foldwatch.cli.internal.model.Events;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.cli.internal.trajectory.Row;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.equation.History;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.linear.Vectors;
import dev.foldwatch.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns consecutive rows into steps, each with the past that a multistep method needs. */
public final class Steps {
  private final History history;
  private final Setup setup;
  private final Engine engine;
  private @Nullable Row last;
  private long rows;
  private long jumps;
  private long events;
  private @Nullable String notFinite;

  public Steps(Setup setup) {
    this.setup = setup;
    history = new History(Sample.depth(setup));
    engine = new Engine(setup.settings().withProofs(false));
  }

  /** Whether the first row has been seen. */
  public boolean hasStarted() {
    return last != null;
  }

  /**
   * The step that ends in this row. There is none for the first row, where the state jumps while
   * time stands still, where an event fires, and from a state that is not finite.
   */
  public @Nullable Step next(Row row) {
    Row before = last;
    last = row;
    noteIfNotFinite(row);
    rows++;
    if (before == null || !Vectors.isFinite(before.y())) {
      history.clear();
      return null;
    }
    Step step = history.next(before.t(), before.y(), row.t() - before.t(), row.y());
    if (step.h() == 0 && !Arrays.equals(step.x(), step.y())) {
      jumps++;
    } else if (setup
        .events()
        .filter(all -> fire(all, setup.forMethod(step, row.order())))
        .isPresent()) {
      events++;
    } else {
      return step;
    }
    history.clear();
    return null;
  }

  /**
   * A reset mostly undoes the crossing that caused it. So where y is no root, the branch shows it.
   */
  private boolean fire(Events all, Step step) {
    if (all.fireBetween(step, step.y(), false)) {
      return true;
    } else if (engine.checkInRun(this, setup.model(), step).verdict() == Verdict.CONSISTENT) {
      return false;
    }
    return engine.follow(setup.model(), step).verdict() != Verdict.UNDECIDED
        && all.fireBetween(step, engine.lastRoot().y(), true);
  }

  private void noteIfNotFinite(Row row) {
    if (notFinite == null && !Vectors.isFinite(row.y())) {
      int first =
          IntStream.range(0, row.y().length)
              .filter(i -> !Double.isFinite(row.y()[i]))
              .findFirst()
              .orElseThrow();
      notFinite =
          Numbers.oneLine(setup.settings().name(first))
              + " is "
              + row.y()[first]
              + (rows == 0 ? " in the initial state" : " after step " + rows)
              + " (t = "
              + Numbers.brief(row.t())
              + "), so the solver failed there or before. Steps from such a state are counted as skipped.";
    }
  }

  /** Why steps were left out. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (notFinite != null) {
      notes.add(notFinite);
    }
    if (events > 0) {
      notes.add(
          "An event of the model fires in "
              + Numbers.count(events, "step")
              + ", which count as skipped.");
    }
    if (jumps > 0) {
      notes.add(
          "A jump of the state at one time counts as a skipped step. If the run has no events, save the times with more digits.");
    }
    return notes;
  }
}
