package dev.foldwatch.internal.pool;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.Cause;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.fit.MethodFit;
import dev.foldwatch.internal.log.Flag;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** One step on its way from the simulation to the log. */
final class Job {
  private static final VarHandle FINDING = findingHandle();

  final Feed.Source source;
  final long number;
  final Step step;
  final Model model;
  final long bytes;

  /** For a run's first steps, the step with the past that {@link MethodFit} wants. */
  final @Nullable Step forFit;

  long sequence;

  /** Set once the job may be reported. */
  volatile boolean done;

  private volatile @Nullable Finding finding;
  private volatile @Nullable Flag traced;

  Job(Feed.Source source, long number, Step step, @Nullable Step forFit, Captured captured) {
    this.source = source;
    this.number = number;
    this.step = step;
    this.forFit = forFit;
    model = captured.model();
    bytes = captured.bytes() + 3L * Double.BYTES * step.x().length;
  }

  private static VarHandle findingHandle() {
    try {
      return MethodHandles.lookup().findVarHandle(Job.class, "finding", Finding.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Job.finding", e);
    }
  }

  /** Checks the step. Whatever goes wrong becomes its finding. */
  void run(Engine engine, boolean withBranch) {
    try {
      Finding result = engine.check(model, step);
      decide(result);
      if (forFit != null) {
        source.fit().observe(model, forFit, result);
      }
      if (withBranch && result.verdict() != Verdict.CONSISTENT) {
        traced = flag().withBranch(engine, model);
      }
    } catch (IllegalArgumentException refusal) {
      decide(
          Finding.undecided(
              Cause.REFUSED, String.valueOf(refusal.getMessage()).replaceFirst("\\.$", "")));
    } catch (RuntimeException | Error fault) {
      decide(Finding.undecided(Cause.REFUSED, "the checker failed with " + fault));
    }
    done = true;
  }

  /**
   * Ends the job without its worker. A verdict that came in time stands, but without its branch.
   */
  void abandon(String reason) {
    decide(Finding.undecided(Cause.DEADLINE, reason));
    done = true;
  }

  /** Sets the finding, unless a worker or the deadline was first. */
  private void decide(Finding result) {
    FINDING.compareAndSet(this, null, result);
  }

  Finding finding() {
    return requireNonNull(finding);
  }

  Flag flag() {
    Flag full = traced;
    return full != null
        ? full
        : new Flag(source.tally().name(), number, source.settings(), step, finding());
  }
}
