package dev.foldwatch.internal.pool;

import static java.lang.Math.min;

import dev.foldwatch.Cause;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.fit.MethodFit;
import dev.foldwatch.internal.text.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Tests a set-up on its first steps, and warns once if they are not the declared method's.
 *
 * <p>A hook that is wrong makes good steps look bad. So a hook's first suspect steps are held back
 * until the test is over, and if it blames the hook, they and their like count as undecided.
 */
public final class MethodFitCheck {
  /** So many steps are tested, after those that a multistep method needs to start. */
  private static final int STEPS = 6;

  private final MethodFit fit;
  private final RunReport report;
  private final String subject;
  private final String method;
  private final boolean isHook;
  private final int steps;
  private final AtomicInteger offered = new AtomicInteger();
  private final Deque<Job> held = new ArrayDeque<>();
  private int reported;
  private volatile boolean blamesHook;

  MethodFitCheck(RunReport report, String subject, Settings settings, boolean isHook) {
    this.report = report;
    this.subject = subject;
    this.isHook = isHook;
    fit = new MethodFit(settings);
    method = settings.method();
    steps = STEPS + min(MethodFit.DEPTH, settings.depth());
  }

  /** Whether the next step is to be observed. */
  boolean reserveStep() {
    return offered.get() < steps && offered.getAndIncrement() < steps;
  }

  /** Says whether the step may be flagged only because the set-up is wrong. */
  boolean observe(Model model, Step step, Finding finding) {
    return fit.observe(model, step, finding);
  }

  boolean blamesHook() {
    return blamesHook;
  }

  /** Reports a finished job, now or once the test is over. On the reporter's thread. */
  void report(Job job, boolean countOnly) {
    if (isHook && job.forFit != null && (job.isSuspect || !held.isEmpty())) {
      held.add(job);
    } else {
      release(job, countOnly);
    }
    if (job.forFit != null && ++reported == steps) {
      conclude();
    }
  }

  private void release(Job job, boolean countOnly) {
    Finding finding = job.finding();
    // Another root of the equation is none by chance.
    boolean isOverruled =
        blamesHook
            && finding.verdict() != Verdict.CONSISTENT
            && finding.cause().orElse(null) != Cause.OTHER_ROOT;
    if (isOverruled) {
      job.overrule("the hook is probably wrong");
    }
    report.add(job, countOnly || isOverruled);
  }

  void conclude() {
    fit.conclusion()
        .ifPresent(
            misfit -> {
              blamesHook = isHook;
              report.problem(
                  Numbers.oneLine(subject)
                      + " is probably wrong: its first steps do not solve the equation of "
                      + method
                      + ". "
                      + remedy(misfit)
                      + (isHook ? " Steps that solve nothing count as undecided." : ""));
            });
    while (!held.isEmpty()) {
      release(held.element(), false);
      held.remove();
    }
  }

  private String remedy(MethodFit.Misfit misfit) {
    if (misfit.unmoved()) {
      return "At each of them x equals y, so x is read too late."
          + (isHook
              ? " Use x = previous, or a method that is entered before the state changes."
              : " Copy it before the step.");
    }
    return misfit
        .method()
        .map(other -> "They fit " + other + ".")
        .orElse(
            "They fit no known method. Check t, x, h, y and f; or if the solver stops early, state its rtol and atol. If all those are right, the solver is at fault.");
  }
}
