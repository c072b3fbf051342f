package dev.foldwatch.cli.internal.review;

import static dev.foldwatch.internal.text.Numbers.brief;
import static dev.foldwatch.internal.text.Numbers.count;
import static dev.foldwatch.internal.text.Numbers.oneLine;
import static java.util.stream.Collectors.joining;

import dev.foldwatch.cli.internal.log.Integrator;
import dev.foldwatch.cli.internal.log.Run;
import dev.foldwatch.internal.log.LooseStep;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The output of {@code summary}, which stays short however many runs there are. */
final class SummaryText {
  private static final int LISTED_INTEGRATORS = 3;
  private static final int LISTED_LINES = 15;

  private final Review review;
  private final PrintWriter out;

  SummaryText(Review review, PrintWriter out) {
    this.review = review;
    this.out = out;
  }

  void print() {
    out.println(Answers.headline(review));
    if (review.runs().size() > 1) {
      long clean = review.runs().stream().filter(Run::isClean).count();
      out.printf(
          Locale.ROOT, "%s, of which %,d clean.%n", count(review.runs().size(), "run"), clean);
    }
    if (review.runs().stream().noneMatch(Run::isCutOff) && review.counts().checked() > 0) {
      out.println(review.counts() + ".");
    } else if (review.counts().loose() > 0) {
      out.println("In the runs that ended, " + review.counts().describeLoose());
    }
    if (review.integrators().size() > 1) {
      out.println(Answers.spread(review));
    }
    review.integrators().stream()
        .sorted(
            Comparator.comparing((Integrator integrator) -> !integrator.isFlagged())
                .thenComparing(Integrator::isClean)
                .thenComparingDouble(integrator -> -looseDistance(integrator)))
        .limit(LISTED_INTEGRATORS)
        .forEach(this::integrator);
    if (review.integrators().size() > LISTED_INTEGRATORS) {
      out.println();
      out.println(more(review.integrators().size() - LISTED_INTEGRATORS));
    }
    section("Parameters", Sweep.findings(review));
    section("Problems", review.problems());
    section("What to change", Advice.on(review));
  }

  private void integrator(Integrator integrator) {
    out.println();
    out.println(
        oneLine(
            integrator.name()
                + (integrator.method().isEmpty() ? "" : " (" + integrator.method() + ")")
                + (review.runs().size() > 1 ? " in " + Review.label(integrator.run()) : "")));
    indented(
        integrator.parameters().entrySet().stream()
            .map(parameter -> parameter.getKey() + " = " + brief(parameter.getValue()))
            .collect(joining(", ")));
    indented(Answers.trust(integrator));
    indented(integrator.firstMessage());
    if (review.integrators().size() > 1) {
      indented(integrator.counts().describeLoose());
    }
  }

  private static double looseDistance(Integrator integrator) {
    LooseStep worst = integrator.counts().worstLoose();
    return worst == null ? 0 : worst.distance();
  }

  private void section(String title, List<String> lines) {
    if (!lines.isEmpty()) {
      out.println();
      out.println(title);
      lines.stream().limit(LISTED_LINES).forEach(line -> indented("- " + line));
      if (lines.size() > LISTED_LINES) {
        indented(more(lines.size() - LISTED_LINES));
      }
    }
  }

  private void indented(String text) {
    if (!text.isEmpty()) {
      out.println("  " + oneLine(text));
    }
  }

  private static String more(int count) {
    return String.format(Locale.ROOT, "And %,d more, which --json and the report list.", count);
  }
}
