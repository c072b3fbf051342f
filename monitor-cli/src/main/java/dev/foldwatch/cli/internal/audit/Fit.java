package dev.foldwatch.cli.internal.audit;

import static java.lang.Math.abs;

import dev.foldwatch.Cause;
import dev.foldwatch.Verdict;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.fit.MethodFit;
import dev.foldwatch.internal.linear.Vectors;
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

  /** Steps that differ by less than this share are of one length. */
  private static final double EVEN = 1e-3;

  private static final double AS_LONG = 1 - EVEN;

  private final Setup setup;
  private final List<Judged> sample = new ArrayList<>();

  private record Judged(long number, Step step, Finding finding) {
    /** Whether the finding speaks against the method. A y that overflowed does not. */
    boolean isMisfit() {
      return finding.isMisfit() && Vectors.isFinite(step.y());
    }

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
    Engine engine = new Engine(setup.settings().withProofs(false));
    for (Sample.Entry entry : entries) {
      Step step = setup.forMethod(entry.step(), entry.order());
      sample.add(new Judged(entry.number(), entry.step(), engine.check(setup.model(), step)));
    }
  }

  private List<Judged> misfits() {
    return sample.stream().filter(Judged::isMisfit).toList();
  }

  private boolean hasManyMisfits() {
    int misfits = misfits().size();
    return (misfits >= FEWEST_MISFITS && misfits >= MISFIT_SHARE * sample.size())
        || (misfits > 1 && isEvenlySpaced() && !isMostlyExact());
  }

  /**
   * Whether the rows are the method's up to some step, and hardly after it. Short first steps fit
   * any method, so those that fit must be as long as the first that does not, or have a wrong root
   * among them.
   */
  private boolean breaksDown() {
    List<Judged> before = sample.stream().takeWhile(each -> !each.isMisfit()).toList();
    double length = abs(sample.get(before.size()).step.h());
    long telling =
        before.stream()
            .filter(
                each ->
                    !Arrays.equals(each.step.x(), each.step.y())
                        && abs(each.step.h()) >= AS_LONG * length)
            .filter(each -> !isEvenlySpaced() || each.isExact())
            .count();
    boolean hasWrongRoot =
        before.stream().anyMatch(each -> each.finding.cause().orElse(null) == Cause.OTHER_ROOT);
    return (telling >= FEWEST_MISFITS || (hasWrongRoot && before.size() > FEWEST_MISFITS))
        && 2 * misfits().size() > sample.size() - before.size()
        && otherMethod(misfits()).isEmpty();
  }

  /**
   * Whether the first step solves nothing, or is flagged and longer than the next: its row may be
   * none.
   */
  boolean startsBadly() {
    if (sample.isEmpty() || sample.get(0).number > 1) {
      return true;
    }
    Judged first = sample.get(0);
    return first.isMisfit()
        || (first.finding.verdict() != Verdict.CONSISTENT
            && sample.size() > 1
            && abs(first.step.h()) > (1 + EVEN) * abs(sample.get(1).step.h()));
  }

  /** If the rows do not fit, says so with the likely cause. */
  public Optional<String> misfit() {
    if (!hasManyMisfits() || breaksDown()) {
      return Optional.empty();
    }
    List<Judged> misfits = misfits();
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
    if (hasManyMisfits()) {
      doubts.add(
          "The rows fit "
              + setup.settings().method()
              + " at first, and by step "
              + misfits().get(0).number
              + " they solve nothing. So the solver failed there, unless the run changed a parameter or its way of saving.");
    }
    otherMethod(sample)
        .ifPresent(
            other ->
                doubts.add(
                    "The rows fit "
                        + other
                        + " far better than "
                        + setup.settings().method()
                        + ". "
                        + advice(other)));
    if (setup.settings().tolerance().isStated() && isEvenlySpaced()) {
      doubts.add(
          "The times are evenly spaced. If the solver chose its own steps, these rows are interpolated, and the verdicts say nothing of its steps.");
    }
    return doubts;
  }

  private static String advice(String otherMethod) {
    return MethodFit.IMPLICIT.contains(otherMethod)
        ? "Check --method."
        : "Such a solver has no root to choose, and needs no audit.";
  }

  private String likelyCause(List<Judged> misfits) {
    Optional<String> other = otherMethod(misfits);
    if (other.isPresent()) {
      return "The likely cause is another method: they fit "
          + other.get()
          + " far better. "
          + advice(other.get())
          + " If its order is high, skipped steps or interpolated output would fit it too.";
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
        " Otherwise check the method, the model and its parameters, and give the solver's --rtol and --atol."
            + " A Rosenbrock or explicit solver has no root to choose, and needs no audit.";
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
            .allMatch(each -> Math.abs(each.step.h() / sample.get(0).step.h() - 1) < EVEN);
  }

  private static int digits(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().precision();
  }
}
