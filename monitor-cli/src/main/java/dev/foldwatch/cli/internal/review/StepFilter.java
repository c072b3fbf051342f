package dev.foldwatch.cli.internal.review;

import static java.util.stream.Collectors.joining;

import dev.foldwatch.cli.internal.log.Integrator;
import dev.foldwatch.cli.internal.log.Run;
import dev.foldwatch.cli.internal.log.StepRecord;
import dev.foldwatch.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code show} that select steps. A step must meet them all. */
final class StepFilter {
  private static final List<String> VERDICTS = List.of("off-branch", "invalid-step", "undecided");
  private static final int LISTED_NAMES = 10;

  @Option(names = "--step", paramLabel = "N", description = "Explain step N, counted from 1.")
  private @Nullable Long step;

  @Option(
      names = "--verdict",
      paramLabel = "VERDICT",
      split = ",",
      description = "Only these of off-branch, invalid-step and undecided.")
  private List<String> verdicts = new ArrayList<>();

  @Option(names = "--from", paramLabel = "T", description = "Only steps with t at least T.")
  private double from = Double.NEGATIVE_INFINITY;

  @Option(names = "--to", paramLabel = "T", description = "Only steps with t at most T.")
  private double to = Double.POSITIVE_INFINITY;

  @Option(names = "--integrator", paramLabel = "NAME", description = "Only this integrator.")
  private @Nullable String integrator;

  /** Refuses options that no log could meet. */
  void validate() {
    if (step != null && step < 1) {
      throw new IllegalArgumentException("--step is " + step + ". Steps are counted from 1.");
    }
    if (!(from <= to)) {
      throw new IllegalArgumentException("--from and --to must be numbers, the smaller first.");
    }
    for (String verdict : verdicts) {
      if (!VERDICTS.contains(verdict)) {
        throw new IllegalArgumentException(
            "No step record has the verdict '"
                + verdict
                + "'. Give off-branch, invalid-step or undecided.");
      }
    }
  }

  boolean isOneStep() {
    return step != null;
  }

  boolean matches(StepRecord record) {
    return (step == null || step == record.step())
        && (verdicts.isEmpty() || verdicts.contains(record.verdict().toString()))
        && (!isTimed() || (record.t() >= from && record.t() <= to))
        && (integrator == null || integrator.equals(record.integrator()));
  }

  private boolean isTimed() {
    return from > Double.NEGATIVE_INFINITY || to < Double.POSITIVE_INFINITY;
  }

  /**
   * Says why no record matched.
   *
   * @throws IllegalArgumentException if the logs have no such integrator or step
   */
  String whyNone(Review review) {
    List<Integrator> chosen = chosen(review);
    if (step == null || isTimed() || !verdicts.isEmpty()) {
      return "No step record matches.";
    }
    boolean known = !chosen.isEmpty() && review.problems().isEmpty() && allAreListed(review);
    long last = chosen.stream().mapToLong(one -> Run.steps(one.counts())).max().orElse(0);
    if (known && step > last) {
      throw new IllegalArgumentException(
          "There is no step " + step + ". Give a number from 1 to " + last + ".");
    }
    return known && chosen.stream().allMatch(Integrator::isFullyRecorded)
        ? "Step " + step + " is consistent, so the log has no record of it."
        : "Step " + step + " has no record. It is consistent, unchecked, or left out of the log.";
  }

  private List<Integrator> chosen(Review review) {
    List<Integrator> all = review.integrators();
    List<Integrator> chosen =
        all.stream().filter(one -> integrator == null || integrator.equals(one.name())).toList();
    if (chosen.isEmpty() && !all.isEmpty() && allAreListed(review)) {
      throw new IllegalArgumentException(
          "No integrator is named '"
              + integrator
              + "'. There "
              + (all.size() == 1 ? "is " : "are ")
              + Numbers.count(all.size(), "integrator")
              + (all.size() > LISTED_NAMES ? ", such as " : ": ")
              + all.stream().map(Integrator::name).limit(LISTED_NAMES).collect(joining(", ")));
    }
    return chosen;
  }

  private static boolean allAreListed(Review review) {
    return review.runs().stream().noneMatch(Run::isCutOff)
        && Run.steps(review.counts())
            == review.integrators().stream()
                .filter(Integrator::isListed)
                .mapToLong(one -> Run.steps(one.counts()))
                .sum();
  }
}
