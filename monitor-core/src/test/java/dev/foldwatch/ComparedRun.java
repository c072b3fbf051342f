package dev.foldwatch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.equation.History;
import dev.foldwatch.internal.equation.MassMatrix;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.linear.Vectors;
import java.util.List;
import java.util.function.Function;

/** A run whose steps are each judged twice: as part of the run, and from nothing. */
final class ComparedRun {
  private final Engine inRun;
  private final Engine alone;
  private final History history;
  private final Model model;
  private final Model counted;
  private int calls;
  private int steps;
  double t;
  double[] x;

  private ComparedRun(Settings settings, Model model, double[] start) {
    this.model = model;
    counted =
        model.f() != null
            ? Model.of(
                (OdeFunction)
                    (time, y, dydt) -> {
                      calls++;
                      model.f().evaluate(time, y, dydt);
                    },
                null)
            : Model.of(
                (StepResidual)
                    (time, from, h, y, value) -> {
                      calls++;
                      model.residual().evaluate(time, from, h, y, value);
                    },
                null);
    inRun = new Engine(settings);
    alone = new Engine(settings);
    history = new History(settings.depth());
    x = start;
  }

  static ComparedRun of(String method, OdeFunction f, double... start) {
    Settings settings = Settings.of(ImplicitMethod.named(method), Tolerance.DEFAULT, List.of());
    return new ComparedRun(settings, Model.of(f, null), start);
  }

  static ComparedRun of(StepResidual residual, double... start) {
    Settings settings = Settings.ofResidual("residual", Tolerance.DEFAULT, List.of());
    return new ComparedRun(settings, Model.of(residual, null), start);
  }

  static ComparedRun ofDae(String name, double[][] mass, OdeFunction f, double... start) {
    ImplicitMethod method = ImplicitMethod.named(name);
    Settings settings =
        new Settings(
            name,
            () -> Scheme.of(method),
            Scheme.depth(method),
            new MassMatrix(mass),
            null,
            Tolerance.DEFAULT,
            Settings.DEFAULT_BUDGET,
            List.of(),
            false);
    return new ComparedRun(settings, Model.of(f, null), start);
  }

  /** Takes the step that Newton's method from x gives. */
  Finding step(double h) {
    double[] y = new double[x.length];
    Step step = history.next(t, x, h, y);
    Step unsolved = step.resized(h);
    Vectors.copy(alone.solve(model, unsolved).orElseThrow().y(), y);
    return judge(step);
  }

  Finding step(double h, double... y) {
    return judge(history.next(t, x, h, y));
  }

  private Finding judge(Step step) {
    Finding expected = alone.check(model, step);
    Finding found = inRun.checkInRun(this, counted, step);
    steps++;
    assertThat(found.cause()).as("step %d: %s", steps, expected).isEqualTo(expected.cause());
    t += step.h();
    x = step.y();
    return found;
  }

  /** Takes steps until one is flagged, and returns its finding. */
  Finding untilFlagged(Function<ComparedRun, Finding> next) {
    for (int left = 10_000; left > 0; left--) {
      Finding finding = next.apply(this);
      if (finding.verdict() != Verdict.CONSISTENT) {
        return finding;
      }
    }
    throw new AssertionError("no step was flagged");
  }

  /** The calls of the model for each step, in the run alone. */
  double callsPerStep() {
    return (double) calls / steps;
  }
}
