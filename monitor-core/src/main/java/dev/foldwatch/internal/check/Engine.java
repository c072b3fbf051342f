package dev.foldwatch.internal.check;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.Cause;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.branch.Curve;
import dev.foldwatch.internal.branch.Ending;
import dev.foldwatch.internal.branch.Tracer;
import dev.foldwatch.internal.branch.Tracker;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.derivative.SizeLimits;
import dev.foldwatch.internal.derivative.SparsityGrew;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks steps under fixed settings, on one thread at a time.
 *
 * <p>Its methods throw {@link IllegalArgumentException} for a state of the wrong length, and for a
 * system past the {@link SizeLimits}.
 */
public final class Engine {
  private final Settings settings;
  private @Nullable Machinery machinery;

  public Engine(Settings settings) {
    this.settings = settings;
  }

  public Settings settings() {
    return settings;
  }

  /** Judges a step. A multistep y that solves a lower order's equation is judged at that order. */
  public Finding check(Model model, Step step) {
    Finding finding = checkAtOrder(model, step);
    for (int points = step.past().size() - 1; points >= 0 && finding.isMisfit(); points--) {
      Finding lower = checkAtOrder(model, step.withPast(step.past().newest(points)));
      finding = lower.verdict() == Verdict.CONSISTENT ? lower : finding;
    }
    return finding;
  }

  private Finding checkAtOrder(Model model, Step step) {
    return guarded(
        model,
        step,
        parts -> {
          double[] principal = new double[step.x().length];
          if (Vectors.isFinite(step.y()) && isShort(parts, principal) && isNear(step, principal)) {
            return Finding.consistent(
                principal, settings.tolerance().distance(step.x(), step.y(), principal));
          }
          return track(
              parts,
              step,
              () -> new Belonging(parts.tracker(), parts.search(), settings, step).judge());
        });
  }

  private static boolean isShort(Machinery parts, double[] principal) {
    try {
      return parts.shortStep().confirm(principal);
    } catch (ModelThrew thrown) {
      // If only y is outside the model's range, the branch can still be followed and y flagged.
      return false;
    }
  }

  private boolean isNear(Step step, double[] principal) {
    for (int i = 0; i < principal.length; i++) {
      if (!(abs(step.y()[i] - principal[i])
          <= settings.tolerance().allowed(i, step.x()[i], principal[i]))) {
        return false;
      }
    }
    return true;
  }

  /** Follows the branch with no y to judge. If it reaches h, the finding is consistent. */
  public Finding follow(Model model, Step step) {
    return guarded(
        model,
        step,
        parts -> track(parts, step, () -> Finding.consistent(parts.tracker().result())));
  }

  /**
   * A root of a step's equation.
   *
   * @param stages the implicit stages, one state after another
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Root(double[] y, double[] stages) {}

  /** The principal root, after a {@link #follow} that reached it. */
  public Root lastRoot() {
    Tracker tracker = requireNonNull(machinery).tracker();
    return new Root(tracker.result(), tracker.stages());
  }

  /**
   * Solves the step as a plain integrator would, by Newton's method from x, for whatever root.
   *
   * @throws ModelThrew if the model does
   */
  public Optional<Root> solve(Model model, Step step) {
    return run(model, step, parts -> parts.tracker().leap())
        ? Optional.of(lastRoot())
        : Optional.empty();
  }

  /** Follows the branch, and does so again before it raises an alarm that noise may have caused. */
  private Finding track(Machinery parts, Step step, Supplier<Finding> atEnd) {
    Finding finding = trackOnce(parts, step, atEnd);
    boolean doubtful = finding.verdict() != Verdict.CONSISTENT && parts.tracker().discoverNoise();
    return doubtful ? trackOnce(parts, step, atEnd) : finding;
  }

  private Finding trackOnce(Machinery parts, Step step, Supplier<Finding> atEnd) {
    Tracker tracker = parts.tracker();
    if (!tracker.start()) {
      return Finding.undecided(
          Cause.BAD_START,
          "at h = 0 the step's equation is not finite, is singular, or has no root near x. Check x and the model,"
              + " and that a DAE has index 1");
    }
    if (!parts.space.equation().startsAtIdentity()) {
      double[] start = tracker.result();
      double[] noise = tracker.resultNoise();
      for (int i = 0; i < start.length; i++) {
        double size = max(abs(start[i]), Double.isFinite(step.y()[i]) ? abs(step.y()[i]) : 0);
        if (abs(start[i] - step.x()[i])
            > settings.tolerance().allowed(i, step.x()[i], size) + 1e3 * noise[i]) {
          return Finding.undecided(
              Cause.BAD_START,
              "x breaks the constraints that hold at h = 0: "
                  + settings.name(i)
                  + " is "
                  + Numbers.brief(step.x()[i])
                  + " where they need "
                  + Numbers.brief(start[i])
                  + ". Start from a consistent state");
        }
      }
    }
    Ending ending = tracker.follow(settings.budget());
    Cause cause = ending.cause();
    if (cause == null) {
      return atEnd.get();
    }
    return ending.isSingular()
        ? Finding.invalid(cause, ending.s() * step.h(), tracker.weakness(), settings)
        : Finding.undecided(
            cause, "at h = " + Numbers.brief(ending.s() * step.h()) + ", " + ending.reason());
  }

  /** Traces the principal branch and its sequel. It is empty if it has no start. */
  public Curve trace(Model model, Step step, int arcAttempts) {
    return traced(
        model, step, tracker -> new Tracer(tracker, arcAttempts).principal(settings.budget()));
  }

  /**
   * Traces the branch through the root near y at the step {@code at}. It is empty if there is none.
   */
  public Curve traceThrough(Model model, Step step, double at, int arcAttempts) {
    return traced(
        model, step, tracker -> new Tracer(tracker, arcAttempts).through(step.y(), at / step.h()));
  }

  private Curve traced(Model model, Step step, Function<Tracker, Curve> tracing) {
    return !canStart(step)
        ? new Curve()
        : run(
            model,
            step,
            parts -> parts.tracker().start() ? tracing.apply(parts.tracker()) : new Curve());
  }

  private static boolean canStart(Step step) {
    return Double.isFinite(step.t()) && Double.isFinite(step.h()) && Vectors.isFinite(step.x());
  }

  private Finding guarded(Model model, Step step, Function<Machinery, Finding> work) {
    if (!canStart(step)) {
      return Finding.undecided(
          Cause.BAD_START, "t, x or h is NaN or infinite. Look at the steps before this one");
    }
    try {
      return run(model, step, work);
    } catch (ModelThrew thrown) {
      return Finding.modelThrew(thrown);
    }
  }

  private <T> T run(Model model, Step step, Function<Machinery, T> work) {
    int n = step.x().length;
    if (machinery == null || machinery.components() != n) {
      settings.requireLength(n);
      machinery = Machinery.create(settings, model, step);
    }
    while (true) {
      try {
        machinery.space.bind(model, step);
        return work.apply(machinery);
      } catch (SparsityGrew grew) {
        machinery = Machinery.create(settings, n, grew.sparsity());
      }
    }
  }
}
