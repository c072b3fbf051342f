package dev.foldwatch.cli.internal.audit;

import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.cli.internal.trajectory.Steps;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.fit.MethodFit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Whether a run's rows are steps of the declared method at all, as a sample shows.
 *
 * <p>A solver that takes a wrong root still solves its equation. Rows that mostly solve nothing
 * point to the way they were saved or declared, and a verdict on each would only mislead.
 */
public final class Fit {
  private static final int FEWEST_MISFITS = 3;

  /** A quarter of the steps, since tiny first steps and slow phases fit any method. */
  private static final double MISFIT_SHARE = 0.25;

  /** Trying all methods on a step costs some hundred checks. */
  private static final int TRIALS = 6;

  /** Numbers of up to so many digits were rounded when they were saved. */
  private static final int ROUNDED = 9;

  /** A y this near the root, relative to its size, was solved for and not interpolated. */
  private static final double EXACT = 1e-7;

  private final Setup setup;
  private final List<Judged> sample = new ArrayList<>();

  private record Judged(Step step, Finding finding) {
    boolean isExact() {
      double[] x = step.x();
      double[] y = step.y();
      return finding
          .principal()
          .filter(
              root ->
                  IntStream.range(0, y.length)
                      .allMatch(
                          i ->
                              Math.abs(y[i] - root[i])
                                  <= EXACT * Math.max(Math.abs(x[i]), Math.abs(y[i]))))
          .isPresent();
    }
  }

  public Fit(Setup setup, List<Sample.Entry> entries) {
    this.setup = setup;
    Engine engine = new Engine(setup.settings());
    for (Sample.Entry entry : entries) {
      Step step = Steps.forMethod(entry.step(), entry.order(), setup.settings());
      sample.add(new Judged(entry.step(), engine.check(setup.model(), step)));
    }
  }

  /** Whether a step's finding speaks against the method. A y that overflowed does not. */
  private static boolean isMisfit(Step step, Finding finding) {
    return finding.isMisfit() && Arrays.stream(step.y()).allMatch(Double::isFinite);
  }

  /** If the rows do not fit, says so with the likely cause. */
  public Optional<String> misfit() {
    List<Judged> misfits =
        sample.stream().filter(each -> isMisfit(each.step, each.finding)).toList();
    boolean many =
        misfits.size() >= FEWEST_MISFITS && misfits.size() >= MISFIT_SHARE * sample.size();
    if (!many && !(misfits.size() > 1 && isEvenlySpaced() && !isMostlyExact())) {
      return Optional.empty();
    }
    return Optional.of(
        "the rows do not fit "
            + setup.settings().method()
            + ": "
            + misfits.size()
            + " of "
            + sample.size()
            + " sampled steps do not solve its equation. "
            + likelyCause(misfits)
            + " To judge each step anyway, add --force.");
  }

  /** What should make the user doubt the set-up, although the rows are within tolerance. */
  List<String> doubts() {
    List<String> doubts = new ArrayList<>();
    otherMethod(sample)
        .ifPresent(
            other ->
                doubts.add(
                    "The rows fit "
                        + other
                        + " far better than "
                        + setup.settings().method()
                        + ". Check --method."));
    if (setup.settings().tolerance().isStated() && isEvenlySpaced()) {
      doubts.add(
          "The times are evenly spaced. If the solver chose its own steps, these rows are interpolated, and the verdicts say nothing of its steps.");
    }
    return doubts;
  }

  private String likelyCause(List<Judged> misfits) {
    Optional<String> other = otherMethod(misfits);
    if (other.isPresent()) {
      return "The likely cause is another method: they fit "
          + other.get()
          + " far better. Check --method.";
    }
    int digits =
        sample.stream()
            .flatMapToDouble(each -> Arrays.stream(each.step.y()))
            .filter(Double::isFinite)
            .mapToInt(Fit::digits)
            .max()
            .orElse(0);
    boolean coarse = Math.pow(10, 1 - digits) >= setup.settings().tolerance().rtol();
    if (digits <= ROUNDED && (coarse || !isEvenlySpaced())) {
      return "The likely cause is too few digits: the numbers have at most "
          + digits
          + ". Save times and states with 17.";
    }
    String otherwise =
        " Otherwise check the method, the model and its parameters, and give the solver's --rtol and --atol.";
    return isEvenlySpaced()
        ? "The times are evenly spaced, so the likely cause is interpolated output or skipped steps. Save every accepted step, with no t_eval, saveat or output grid."
            + otherwise
        : "The likely cause is skipped steps or interpolated output. Save every accepted step and nothing else (in MATLAB, set Refine to 1)."
            + otherwise;
  }

  private Optional<String> otherMethod(List<Judged> steps) {
    MethodFit fit = new MethodFit(setup.settings());
    int trials = Math.min(TRIALS, steps.size());
    for (int trial = 0; trial < trials; trial++) {
      Judged each = steps.get((2 * trial + 1) * steps.size() / (2 * trials));
      fit.observe(setup.model(), each.step, each.finding);
    }
    return fit.conclusion().flatMap(MethodFit.Misfit::method);
  }

  /** A solver with a fixed step that fails now and then still solves the other steps exactly. */
  private boolean isMostlyExact() {
    return 2 * sample.stream().filter(Judged::isExact).count() > sample.size();
  }

  /** The last step is left out, since it is often cut short. */
  private boolean isEvenlySpaced() {
    return sample.size() > FEWEST_MISFITS
        && sample.stream()
            .limit(sample.size() - 1L)
            .allMatch(each -> Math.abs(each.step.h() / sample.get(0).step.h() - 1) < 1e-3);
  }

  private static int digits(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().precision();
  }
}
