package dev.foldwatch.hipparchus;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.Jacobian;
import dev.foldwatch.OdeFunction;
import dev.foldwatch.RungeKutta;
import dev.foldwatch.StepResult;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.text.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.jspecify.annotations.Nullable;

/** Solves the steps of one integration, plainly or under guard. */
final class Stepper {
  /** A split step keeps this far below the critical one, where the root is most sensitive. */
  private static final double SAFETY = 0.7;

  /** A solution that blows up would be split for ever. */
  private static final int MOST_SPLITS = 1_000;

  private final Engine engine;
  private final Model model;
  private final @Nullable Consumer<Repair> guard;
  private @Nullable RuntimeException thrown;
  private int splits;

  /** A step that was taken, perhaps shorter than asked. */
  record Taken(double end, Engine.Root root) {}

  private record Done(Kind kind, double t, double h, StepResult result) implements Repair {
    @Override
    public String toString() {
      return (kind == Kind.SPLIT ? "Split the step" : "Took the principal root")
          + " at t = "
          + Numbers.brief(t)
          + ", h = "
          + Numbers.brief(h)
          + ". "
          + result.message();
    }
  }

  /**
   * Takes the rates as the integrator counts them, and the guard's listener if there is a guard.
   */
  Stepper(
      RungeKutta method,
      OdeFunction rates,
      @Nullable Jacobian jacobian,
      @Nullable Consumer<Repair> guard) {
    engine = new Engine(Settings.of(method, Tolerance.DEFAULT, List.of()));
    this.guard = guard;
    model =
        Model.of(
            (OdeFunction)
                (t, y, dydt) -> {
                  try {
                    rates.evaluate(t, y, dydt);
                  } catch (RuntimeException e) {
                    // The checker would make a verdict of it, but the caller wants the exception.
                    thrown = e;
                    throw e;
                  }
                },
            jacobian);
  }

  /** Steps from x at t to a target time, or part of the way. */
  Taken step(double t, double[] x, double target) {
    for (double end = target; ; ) {
      double h = end - t;
      Step step = new Step(t, x, h, x);
      Optional<Engine.Root> plain = solve(step);
      if (guard == null) {
        return new Taken(
            end,
            plain.orElseThrow(
                () ->
                    failure(
                        "Newton's method did not converge",
                        step,
                        "Shorten the step, or make the integrator guarded.")));
      }
      Finding finding =
          engine.checkInRun(this, model, new Step(t, x, h, plain.map(Engine.Root::y).orElse(x)));
      if (plain.isPresent() && finding.verdict() == Verdict.CONSISTENT) {
        return new Taken(end, plain.get());
      }
      if ((finding.verdict() == Verdict.CONSISTENT || finding.principal().isPresent())
          && engine.follow(model, step).verdict() == Verdict.CONSISTENT) {
        guard.accept(new Done(Repair.Kind.PRINCIPAL_ROOT, t, h, finding));
        return new Taken(end, engine.lastRoot());
      }
      end = t + h / max(2, Math.ceil(h / (SAFETY * finding.criticalStep().orElse(h))));
      boolean spent =
          thrown instanceof MathIllegalStateException limit
              && LocalizedCoreFormats.MAX_COUNT_EXCEEDED.equals(limit.getSpecifier());
      if (spent || abs(end - t) < 1e3 * Math.ulp(t) + Double.MIN_NORMAL || ++splits > MOST_SPLITS) {
        throw failure("No valid step was found", step, finding.message());
      }
      guard.accept(new Done(Repair.Kind.SPLIT, t, h, finding));
    }
  }

  /** Says that the integrator has reached a point of its grid. */
  void arrived() {
    splits = 0;
  }

  private Optional<Engine.Root> solve(Step step) {
    thrown = null;
    try {
      return engine.solve(model, step);
    } catch (ModelThrew outOfRange) {
      return Optional.empty();
    }
  }

  private RuntimeException failure(String what, Step step, String remedy) {
    return thrown != null
        ? thrown
        : new MathIllegalStateException(
            LocalizedCoreFormats.SIMPLE_MESSAGE,
            what
                + " at t = "
                + Numbers.brief(step.t())
                + ", h = "
                + Numbers.brief(step.h())
                + ". "
                + remedy);
  }
}
