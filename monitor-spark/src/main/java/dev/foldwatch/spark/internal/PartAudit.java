package dev.foldwatch.spark.internal;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.Verdict;
import dev.foldwatch.cli.internal.audit.Sample;
import dev.foldwatch.cli.internal.audit.Steps;
import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.cli.internal.trajectory.Direction;
import dev.foldwatch.cli.internal.trajectory.Row;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.log.Flag;
import dev.foldwatch.internal.log.LogWriter;
import dev.foldwatch.internal.log.Records;
import dev.foldwatch.internal.text.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks consecutive rows of one run. The first that is malformed ends the check. */
final class PartAudit {
  private final Part part;
  private final Plan plan;
  private final Equations equations;
  private final Engine engine;

  private final Direction direction = new Direction();
  private final Deque<Row> recent = new ArrayDeque<>();
  private @Nullable Setup setup;
  private @Nullable Steps steps;
  private @Nullable Point last;

  PartAudit(Part part, Plan plan, Equations equations, Engine engine) {
    this.part = part;
    this.plan = plan;
    this.equations = equations;
    this.engine = engine;
  }

  /** Takes a row with its number in the run, from 0. Those before the part only give the past. */
  void accept(long number, Point point) {
    part.hasRow |= !point.mayBeComment();
    Row row = point.row();
    if (row != null && part.summary.parameters().isEmpty()) {
      // A malformed run needs its values too, for the review to name them.
      List<String> swept = plan.columns().parameters();
      IntStream.range(0, swept.size())
          .forEach(i -> part.summary.parameters().put(swept.get(i), point.parameters().get(i)));
    }
    if (part.problem != null) {
      return;
    }
    if (row == null) {
      part.problem = point.problem();
      return;
    }
    try {
      admit(point, row);
      recent.add(row);
      if (recent.size() > Sample.depth(requireNonNull(setup)) + 2) {
        recent.remove();
      }
      Step step = requireNonNull(steps).next(row);
      if (number >= Math.max(1, part.firstRow)) {
        check(number, step, row);
      }
    } catch (IllegalArgumentException malformed) {
      part.problem = "at t = " + Numbers.brief(row.t()) + ", " + malformed.getMessage();
    }
  }

  private void admit(Point point, Row row) {
    if (last == null) {
      setup = plan.setup(equations, part.summary.parameters());
      steps = new Steps(setup);
    } else if (!point.parameters().equals(last.parameters())) {
      throw new IllegalArgumentException("a parameter changes. Give each run an id of its own.");
    } else if (plan.columns().numbered() && point.position() != last.position() + 1) {
      throw new IllegalArgumentException(
          "step "
              + Numbers.brief(point.position())
              + " follows step "
              + Numbers.brief(last.position())
              + ". Give each step once.");
    } else if (point.position() == last.position()) {
      throw new IllegalArgumentException(
          "there are two rows. Remove one, or number the rows in a column named step.");
    } else if (plan.columns().hasOrder() && row.order() == 0) {
      throw new IllegalArgumentException(
          "the order is missing. Give that of the step that ends there.");
    }
    direction.accept(row.t());
    last = point;
  }

  private void check(long number, @Nullable Step taken, Row row) {
    if (taken == null) {
      part.summary.counts().addUnchecked(0, 1);
      return;
    }
    Step step = requireNonNull(setup).forMethod(taken, row.order());
    Model model = setup.model();
    Finding finding = engine.checkInRun(part.summary, model, step);
    part.summary.add(number, step.t(), step.h(), finding);
    if (Sample.has(number, number)) {
      part.sample.put(number, List.copyOf(recent));
      part.sample.keySet().removeIf(earlier -> !Sample.has(earlier, number));
    }
    if (finding.verdict() != Verdict.CONSISTENT && part.brief.size() < LogWriter.MAX_RECORDS) {
      Flag flag = new Flag(part.summary.name(), number, engine.settings(), step, finding);
      Records records = part.records();
      part.brief.add(Part.line(records.step(flag, false)));
      if (part.full.size() < Part.FULL_RECORDS) {
        part.full.add(Part.line(records.step(flag.withBranch(engine, model), true)));
      }
    }
  }
}
