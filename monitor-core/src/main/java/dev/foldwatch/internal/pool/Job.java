package dev.foldwatch.internal.pool;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.Cause;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.fit.MethodFit;
import dev.foldwatch.internal.log.Flag;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A step that needs more than counting, on its way to the log. */
final class Job {
  private static final VarHandle FINDING = findingHandle();

  private static final Finding OUT_OF_MEMORY =
      Finding.undecided(Cause.REFUSED, "the heap was full. Raise -Xmx");

  final StepSubmitter.Source source;
  final long number;
  final Step step;
  private final CapturedModel captured;

  /** For a run's first steps, the step with the past that {@link MethodFit} wants. */
  final @Nullable Step forFit;

  /** How many parts of its report are made, so that one which is interrupted can go on. */
  int reported;

  boolean isFirstBad;

  /** Whether it may be flagged only because the set-up is wrong. */
  volatile boolean isSuspect;

  /** Set once the job may be reported. */
  volatile boolean done;

  private volatile @Nullable Finding finding;
  private volatile @Nullable Flag traced;

  Job(
      StepSubmitter.Source source,
      long number,
      Step step,
      @Nullable Step forFit,
      CapturedModel captured) {
    this.source = source;
    this.number = number;
    this.step = step;
    this.forFit = forFit;
    this.captured = captured;
  }

  private static VarHandle findingHandle() {
    try {
      return MethodHandles.lookup().findVarHandle(Job.class, "finding", Finding.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Job.finding", e);
    }
  }

  /**
   * Checks a step. Whatever goes wrong becomes its finding.
   *
   * @param needsRoot whether a consistent finding must have the principal root
   * @throws OutOfMemoryError if the heap is full, which may pass. The engine is then spoilt.
   */
  static Finding check(
      Engine engine,
      StepSubmitter.Source source,
      CapturedModel captured,
      Step step,
      boolean needsRoot) {
    try {
      Finding result =
          needsRoot
              ? engine.check(captured.model(), step)
              : engine.checkInRun(source.summary(), captured.model(), step);
      if (result.thrown() instanceof OutOfMemoryError full) {
        throw full;
      } else if (result.thrown() instanceof NullPointerException) {
        captured.snapshot().onMissingPart().run();
      }
      return result;
    } catch (OutOfMemoryError full) {
      throw full;
    } catch (IllegalArgumentException refusal) {
      return Finding.undecided(
          Cause.REFUSED, String.valueOf(refusal.getMessage()).replaceFirst("\\.$", ""));
    } catch (RuntimeException | Error fault) {
      return Finding.undecided(Cause.REFUSED, "the checker failed with " + fault);
    }
  }

  /**
   * Checks the step unless that is done, and adds what the log and the test of the method's fit
   * want.
   */
  void run(Engine engine, boolean withBranch) {
    Finding known = finding;
    Finding result = known == null ? check(engine, source, captured, step, forFit != null) : known;
    try {
      if (decide(result) && forFit != null) {
        isSuspect = source.fit().observe(captured.model(), forFit, result);
      }
      if (withBranch && result.verdict() != Verdict.CONSISTENT) {
        traced = flag().withBranch(engine, captured.model());
      }
    } catch (OutOfMemoryError full) {
      throw full;
    } catch (RuntimeException | Error fault) {
      // The verdict stands without them.
      traced = null;
    }
    done = true;
  }

  /** Ends the job with no check. */
  void refuse(String reason) {
    decide(Finding.undecided(Cause.REFUSED, reason));
    done = true;
  }

  /** Withdraws the finding of a job that is done. */
  void overrule(String reason) {
    finding = Finding.undecided(Cause.REFUSED, reason);
  }

  /** Ends the job for want of memory, and needs none for that. */
  void giveUpForMemory() {
    decide(OUT_OF_MEMORY);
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
  boolean decide(Finding result) {
    return FINDING.compareAndSet(this, null, result);
  }

  Finding finding() {
    return requireNonNull(finding);
  }

  boolean isOverdue() {
    return finding().cause().orElse(null) == Cause.DEADLINE;
  }

  Flag flag() {
    Flag full = traced;
    return full != null
        ? full
        : new Flag(source.summary().name(), number, source.settings(), step, finding());
  }
}
