package dev.foldwatch.cli.internal.review;

import static dev.foldwatch.internal.text.Numbers.brief;
import static dev.foldwatch.internal.text.Numbers.count;

import dev.foldwatch.Summary;
import dev.foldwatch.Verdict;
import dev.foldwatch.cli.internal.log.Integrator;
import dev.foldwatch.cli.internal.log.Run;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.log.IntegratorSummary.Place;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Says whether a run can be trusted and how far, in the same words on a terminal and a page. */
public final class Answers {
  private Answers() {}

  /** The verdict on all the runs, with its main reason. */
  public static String headline(Review review) {
    Summary counts = review.counts();
    long flagged = Run.flagged(counts);
    long unchecked = counts.dropped() + counts.skipped();
    boolean cutOff = review.runs().stream().anyMatch(Run::isCutOff);
    if (review.isClean()) {
      return counts.checked() == 1
          ? "Clean: the only step is consistent."
          : "Clean: all " + count(counts.checked(), "step") + " are consistent.";
    } else if (flagged > 0) {
      String state = flagged == counts.count(Verdict.UNDECIDED) ? "undecided" : "flagged";
      String share = cutOff ? "at least " + count(flagged, "step") : share(flagged, counts);
      return "Not clean: " + share + (flagged == 1 ? " is " : " are ") + state + ".";
    } else if (cutOff) {
      return "Not clean: " + (review.runs().size() == 1 ? "the" : "a") + " run was cut off.";
    } else if (counts.checked() == 0) {
      return "Not clean: no step was checked.";
    } else if (unchecked > 0) {
      return "Not clean: " + share(unchecked, counts) + " went unchecked.";
    }
    return "Not clean: no step is flagged, but there are problems.";
  }

  private static String share(long part, Summary counts) {
    return String.format(Locale.ROOT, "%,d of %s", part, count(Run.steps(counts), "step"));
  }

  /** How many integrators have flagged steps. */
  public static String spread(Review review) {
    long flagged = review.integrators().stream().filter(Integrator::isFlagged).count();
    return String.format(
        Locale.ROOT,
        "%,d of %s %s flagged steps.",
        flagged,
        count(review.integrators().size(), "integrator"),
        flagged == 1 ? "has" : "have");
  }

  /** Up to what time an integrator can be trusted, and how far that is proved. */
  public static String trust(Integrator integrator) {
    return (bySamples(integrator) + " " + proof(integrator)).strip();
  }

  /** Nothing if no proof was tried. */
  private static String proof(Integrator integrator) {
    OptionalDouble until = integrator.provedUntil();
    String reach =
        until.isPresent() ? "It is proved up to t = " + brief(until.getAsDouble()) + ". " : "";
    return reach
        + (integrator.obstacle().isEmpty() ? "" : Finding.describeObstacle(integrator.obstacle()));
  }

  private static String bySamples(Integrator integrator) {
    OptionalDouble until = integrator.trustedUntil();
    Optional<Place> first = integrator.firstFlagged();
    if (first.isEmpty()) {
      return until.isPresent()
          ? "Trust it to its end, t = " + brief(until.getAsDouble()) + "."
          : integrator.counts().checked() == 0
              ? "None of its steps was checked."
              : "The log cannot vouch for all of its steps.";
    }
    String step = "step " + first.get().step();
    String time = "t = " + brief(first.get().t());
    if (first.get().step() == 1) {
      return "Trust none of it: its first step, at " + time + ", is flagged.";
    }
    return until.isPresent()
        ? "Trust it up to " + time + ", where " + step + " is flagged."
        : "Do not trust it past "
            + time
            + ", where "
            + step
            + " is flagged. The log cannot vouch for all earlier steps.";
  }
}
