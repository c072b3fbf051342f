package dev.foldwatch.internal.pool;

import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.check.Numbers;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.fit.MethodFit;
import java.util.concurrent.atomic.AtomicInteger;

/** Tests a set-up on its first steps, and warns once if they are not the declared method's. */
public final class MethodFitCheck {
  private static final int STEPS = 6;

  private final MethodFit fit;
  private final RunReport report;
  private final String subject;
  private final String method;
  private final AtomicInteger offered = new AtomicInteger();
  private int reported;

  MethodFitCheck(RunReport report, String subject, Settings settings) {
    this.report = report;
    this.subject = subject;
    fit = new MethodFit(settings);
    method = settings.method();
  }

  /** Whether the next step is to be observed. */
  boolean reserveStep() {
    return offered.get() < STEPS && offered.getAndIncrement() < STEPS;
  }

  void observe(Model model, Step step, Finding finding) {
    fit.observe(model, step, finding);
  }

  /** Notes that a reserved step was reported, and concludes after the last. */
  void reported() {
    if (++reported == STEPS) {
      conclude();
    }
  }

  void conclude() {
    fit.conclusion()
        .ifPresent(
            misfit ->
                report.problem(
                    Numbers.oneLine(subject)
                        + " is probably wrong: its first steps do not solve the equation of "
                        + method
                        + ". "
                        + misfit
                            .method()
                            .map(other -> "They fit " + other + ".")
                            .orElse(
                                "They fit no known method. Check t, x, h, y and f; or if the solver stops early, state its rtol and atol.")));
  }
}
