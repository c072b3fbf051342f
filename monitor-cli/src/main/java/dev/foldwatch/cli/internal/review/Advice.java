package dev.foldwatch.cli.internal.review;

import dev.foldwatch.Cause;
import dev.foldwatch.Verdict;
import dev.foldwatch.cli.internal.log.Integrator;
import dev.foldwatch.cli.internal.log.Run;
import dev.foldwatch.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what to change so that the next run is clean. */
public final class Advice {
  private Advice() {}

  /** One remedy for each kind of fault, the gravest first. */
  public static List<String> on(Review review) {
    List<String> advice = new ArrayList<>();
    least(review, Integrator::firstCriticalStep)
        .ifPresent(first -> advice.add(shorten(review, first)));
    Set<String> causes =
        review.runs().stream().flatMap(run -> run.causes().stream()).collect(Collectors.toSet());
    Stream.of(Cause.values())
        .filter(cause -> causes.contains(cause.toString()))
        .filter(cause -> cause.verdict() != Verdict.INVALID_STEP)
        .forEach(cause -> advice.add(remedy(cause)));
    if (advice.isEmpty() && Run.flagged(review.counts()) > 0) {
      advice.add("Shorten the step. For the causes, run again with step records in the log.");
    }
    if (review.counts().dropped() > 0) {
      advice.add("To drop no step, set overflow to wait, and let the JVM end by itself.");
    }
    if (review.counts().skipped() > 0) {
      advice.add("If steps were sampled, set sample to 1. Explicit steps have nothing to check.");
    }
    if (review.runs().stream().anyMatch(Run::isCutOff)) {
      advice.add("Let the run finish, so that its summary is written.");
    }
    if (review.runs().stream().anyMatch(run -> !run.isCutOff() && Run.steps(run.counts()) == 0)) {
      advice.add("Check that the hook or the watch is on the method that takes the steps.");
    }
    return advice;
  }

  /** Later critical steps belong to states that a valid run may never reach, so the first leads. */
  private static String shorten(Review review, double first) {
    double least = least(review, Integrator::leastCriticalStep).orElse(first);
    return "Use a step shorter than "
        + Numbers.brief(first)
        + ", where a branch turns singular, and check again."
        + (least < first
            ? " Later states, which are suspect, need less than " + Numbers.brief(least) + "."
            : "");
  }

  private static OptionalDouble least(Review review, ToDoubleFunction<Integrator> criticalStep) {
    return review.integrators().stream()
        .mapToDouble(criticalStep)
        .map(Math::abs)
        .filter(Double::isFinite)
        .min();
  }

  private static String remedy(Cause cause) {
    return switch (cause) {
      case OTHER_ROOT -> "The solver took a wrong root. Shorten the step, or start it nearer to x.";
      case NOT_A_ROOT ->
          "A result is no root. If the set-up is right, tighten the solver, or state its rtol and atol.";
      case UNKNOWN ->
          "A result is not the principal root. Shorten the step, or tighten the solver.";
      case BUDGET_SPENT -> "A check used up its strides. Raise the budget.";
      case DEADLINE -> "A check took too long. Raise the deadline.";
      case AMBIGUOUS -> "A step is too near a fold or another root to judge. Shorten it.";
      default -> "A step is undecided (" + cause + "). Its message gives the reason.";
    };
  }
}
