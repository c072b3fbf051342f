package dev.foldwatch.internal.check;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.Cause;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.branch.BranchStart;
import dev.foldwatch.internal.branch.Corrector;
import dev.foldwatch.internal.branch.Curve;
import dev.foldwatch.internal.branch.Tracer;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.derivative.SparsityGrew;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.linear.Vectors;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks steps under fixed settings, on one thread at a time.
 *
 * <p>Its methods throw {@link IllegalArgumentException} for a state of the wrong length, and for a
 * system past the {@link SizeLimits}.
 */
public final class Engine {
  private final Settings settings;
  private final Duration proofTime;
  private @Nullable StepEquation equation;
  private @Nullable Root lastRoot;
  private @Nullable FastPaths fastPaths;
  private double[] lastResult = {};
  private boolean givesRoots;
  private @Nullable AdamsSwitch adams;
  private @Nullable ProvedCheck proofs;

  /**
   * A root of a step's equation.
   *
   * @param stages the implicit stages, one state after another
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Root(double[] y, double[] stages) {}

  public Engine(Settings settings) {
    this(settings, ChronoUnit.FOREVER.getDuration());
  }

  /** Takes the time that each proof may have. */
  public Engine(Settings settings, Duration proofTime) {
    this.settings = settings;
    this.proofTime = proofTime;
  }

  /** An engine whose {@link #checkInRun} gives the principal root of every consistent step. */
  public static Engine givingRoots(Settings settings) {
    Engine engine = new Engine(settings);
    engine.givesRoots = true;
    return engine;
  }

  /**
   * Judges a step that is much like its run's last one, with the verdict of {@link #check}. What
   * the fast path confirms costs far less, and comes without its root.
   *
   * @param run tells runs apart
   */
  public Finding checkInRun(Object run, Model model, Step step) {
    if (equation != null
        && equation.modelSparsity().size() == step.x().length
        && !settings.proves()) {
      fastPaths = fastPaths == null ? new FastPaths(equation, settings, givesRoots) : fastPaths;
      Finding confirmed = fastPaths.confirm(run, model, step);
      if (confirmed != null) {
        return orAdams(model, step, confirmed);
      }
    }
    Finding finding = check(model, step);
    if (fastPaths != null && finding.verdict() == Verdict.CONSISTENT) {
      fastPaths.of(run).learn(step, finding.principal().orElseThrow());
    }
    return finding;
  }

  /**
   * Judges a step of which it is not known whether it has a run. It has if it begins where the last
   * one ended.
   */
  public Finding checkAlone(Model model, Step step) {
    boolean follows = Arrays.equals(lastResult, step.x());
    lastResult = lastResult.length == step.y().length ? lastResult : new double[step.y().length];
    Vectors.copy(step.y(), lastResult);
    return follows ? checkInRun(this, model, step) : check(model, step);
  }

  /** Lets go of the last model, which may be the host's own. */
  public void forgetModel() {
    if (equation != null) {
      equation.forgetModel();
    }
  }

  public Settings settings() {
    return settings;
  }

  /**
   * Judges a step. A multistep y is judged at its stated order, or else at the one that fits it
   * best.
   */
  public Finding check(Model model, Step step) {
    return orAdams(model, step, checkAsDeclared(model, step));
  }

  private Finding orAdams(Model model, Step step, Finding finding) {
    if (!AdamsSwitch.mayExplain(step, finding)) {
      return finding;
    }
    adams = adams == null ? new AdamsSwitch(settings, proofTime) : adams;
    return adams.reconsider(model, step, finding);
  }

  private Finding checkAsDeclared(Model model, Step step) {
    return guarded(
        model,
        step,
        bound -> {
          BranchCheck asStated =
              step.past().size() == 0 || step.past().isExact()
                  ? new BranchCheck(bound, settings)
                  : null;
          Finding stated = asStated == null ? null : asStated.run(true);
          if (stated == null || (stated.isMisfit() && step.past().size() > 0)) {
            bound.bind(model, bestOrder(bound, model, step));
            BranchCheck asFitted = new BranchCheck(bound, settings);
            Finding fitted = asFitted.run(true);
            if (stated == null || !fitted.isMisfit()) {
              return withProof(model, asFitted, fitted);
            }
            bound.bind(model, step);
          }
          return withProof(model, requireNonNull(asStated), stated);
        });
  }

  private Finding withProof(Model model, BranchCheck check, Finding sampled) {
    if (!settings.proves()) {
      return sampled;
    }
    proofs = proofs == null ? new ProvedCheck(settings, proofTime) : proofs;
    return proofs.review(model, check, sampled);
  }

  private Step bestOrder(StepEquation bound, Model model, Step step) {
    try {
      return OrderFit.best(bound, model, step, settings);
    } catch (ModelThrew outOfRange) {
      // If only y is outside the model's range, the branch can still be followed and y flagged.
      return step;
    }
  }

  /** Follows the branch with no y to judge. If it reaches h, the finding is consistent. */
  public Finding follow(Model model, Step step) {
    return guarded(
        model,
        step,
        bound -> {
          BranchCheck check = new BranchCheck(bound, settings);
          Finding finding = check.run(false);
          Linearisation last = check.last();
          lastRoot = last == null ? null : root(bound, last.z());
          return finding;
        });
  }

  /** The principal root, after a {@link #follow} that reached it. */
  public Root lastRoot() {
    return requireNonNull(lastRoot);
  }

  /**
   * Solves the step as a plain integrator would, by Newton's method from x, for whatever root.
   *
   * @throws ModelThrew if the model does
   */
  public Optional<Root> solve(Model model, Step step) {
    return solve(model, step, StepEquation::start);
  }

  /** The same from y, with the stages on the line to it. */
  public Optional<Root> solveNearResult(Model model, Step step) {
    return solve(model, step, bound -> bound.shifted(bound.start(), step.y()));
  }

  private Optional<Root> solve(Model model, Step step, Function<StepEquation, double[]> guess) {
    return run(
        model,
        step,
        bound ->
            Optional.ofNullable(
                    Corrector.UNGUARDED.solve(
                        settings.homotopy(bound), guess.apply(bound), 1, new double[bound.size()]))
                .map(found -> root(bound, Vectors.minus(found.z(), found.correction()))));
  }

  private static Root root(StepEquation bound, double[] z) {
    return new Root(bound.result(z), z.clone());
  }

  /** Traces the principal branch and its sequel. It is empty if it has no start. */
  public Curve trace(Model model, Step step, int arcAttempts) {
    return traced(
        model, step, arcAttempts, (tracer, start) -> tracer.principal(start, settings.budget()));
  }

  /**
   * Traces the branch through the root near y at the step {@code at}. It is empty if there is none.
   */
  public Curve traceThrough(Model model, Step step, double at, int arcAttempts) {
    return traced(
        model,
        step,
        arcAttempts,
        (tracer, start) -> tracer.through(start, step.y(), at / step.h()));
  }

  private Curve traced(
      Model model, Step step, int arcAttempts, BiFunction<Tracer, Linearisation, Curve> tracing) {
    return !canStart(step)
        ? new Curve()
        : run(
            model,
            step,
            bound -> {
              Homotopy homotopy = settings.homotopy(bound);
              Linearisation start = BranchStart.find(homotopy).root();
              return start == null
                  ? new Curve()
                  : tracing.apply(new Tracer(homotopy, arcAttempts), start);
            });
  }

  private static boolean canStart(Step step) {
    return Double.isFinite(step.t()) && Double.isFinite(step.h()) && Vectors.isFinite(step.x());
  }

  private Finding guarded(Model model, Step step, Function<StepEquation, Finding> work) {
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

  private <T> T run(Model model, Step step, Function<StepEquation, T> work) {
    int n = step.x().length;
    if (equation == null || equation.modelSparsity().size() != n) {
      settings.requireLength(n);
      equation = EquationFactory.create(settings, model, step);
      fastPaths = null;
    }
    while (true) {
      try {
        equation.bind(model, step);
        return work.apply(equation);
      } catch (SparsityGrew grew) {
        equation = EquationFactory.extend(settings, model, step, grew.sparsity());
        fastPaths = null;
      }
    }
  }
}
