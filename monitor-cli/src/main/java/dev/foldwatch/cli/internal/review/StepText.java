package dev.foldwatch.cli.internal.review;

import static dev.foldwatch.internal.text.Numbers.brief;
import static dev.foldwatch.internal.text.Numbers.count;
import static dev.foldwatch.internal.text.Numbers.oneLine;

import dev.foldwatch.cli.internal.log.Run;
import dev.foldwatch.cli.internal.log.StepRecord;
import dev.foldwatch.cli.internal.log.StepRecord.Component;
import java.io.PrintWriter;
import java.util.List;

/** The output of {@code show}: a table of steps, or all that is known of one. */
final class StepText {
  private static final String ROW = "%8s  %-13s  %-13s  %-13s  %-12s  %-12s  %s%n";

  private StepText() {}

  static void heading(PrintWriter out) {
    out.printf(ROW, "step", "t", "h", "critical step", "verdict", "cause", "integrator");
  }

  static void row(PrintWriter out, StepRecord step) {
    out.printf(
        ROW,
        step.step(),
        brief(step.t()),
        brief(step.h()),
        Double.isNaN(step.criticalStep()) ? "-" : brief(step.criticalStep()),
        step.verdict(),
        oneLine(step.cause()),
        oneLine(step.integrator()));
  }

  static void explain(PrintWriter out, Run run, StepRecord step) {
    out.printf(
        "Step %s of %s is %s (%s).%n%s%n%n",
        step.step(),
        oneLine(step.integrator()),
        step.verdict(),
        oneLine(step.cause()),
        oneLine(step.message()));
    fact(out, "log", Review.label(run));
    fact(out, "method", step.json().path("method").asText());
    fact(out, "t", brief(step.t()));
    fact(out, "h", brief(step.h()));
    fact(out, "critical step", Double.isNaN(step.criticalStep()) ? "" : brief(step.criticalStep()));
    out.println();
    if (step.size() == 0) {
      out.println("  This record has no vectors. To keep them, raise fullRecords and run again.");
    } else {
      state(out, step);
    }
  }

  private static void fact(PrintWriter out, String name, String value) {
    if (!value.isEmpty()) {
      out.printf("  %-13s  %s%n", name, oneLine(value));
    }
  }

  private static void state(PrintWriter out, StepRecord step) {
    List<Component> components = step.components();
    boolean principal = step.json().has("principal");
    int width = components.stream().mapToInt(one -> one.name().length()).reduce(13, Math::max);
    String row = "  %-" + width + "s  %-13s  %-13s  " + (principal ? "%-13s  " : "%s") + "%s";
    out.println(
        row.formatted("component", "x", "y", principal ? "principal" : "", "").stripTrailing());
    for (Component one : components) {
      String line =
          row.formatted(
              oneLine(one.name()),
              brief(one.x()),
              brief(one.y()),
              principal ? brief(one.principal()) : "",
              step.atFault().contains(one.index()) ? "at fault" : "");
      out.println(line.stripTrailing());
    }
    if (step.size() > components.size()) {
      out.println("  --json gives all " + count(step.size(), "component") + ".");
    }
  }
}
