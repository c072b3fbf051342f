package dev.foldwatch.cli.internal.plan;

import dev.foldwatch.Verdict;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.text.Numbers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The least critical step of one method, over the states that it is shown. */
final class Limit {
  /** A search goes only a little past the least so far, since nothing beyond can change it. */
  private static final double MARGIN = 1.01;

  private final Setup setup;
  private final Engine engine;
  private @Nullable Found least;
  private @Nullable Found firstUndecided;
  private long undecided;

  /** A state's number is that of the step that starts from it. */
  private record Found(long number, Step step, Finding finding) {
    double critical() {
      return finding.criticalStep().orElseThrow();
    }
  }

  Limit(Setup setup) {
    this.setup = setup;
    engine = new Engine(setup.settings());
  }

  /** Takes the longest step to try from a state. */
  void add(long number, Step longest) {
    boolean shorter = least != null && MARGIN * Math.abs(least.critical()) < Math.abs(longest.h());
    Step step = least != null && shorter ? longest.resized(MARGIN * least.critical()) : longest;
    Finding finding = engine.follow(setup.model(), setup.forMethod(step, 0));
    Found found = new Found(number, step, finding);
    if (finding.verdict() == Verdict.UNDECIDED) {
      undecided++;
      firstUndecided = firstUndecided == null ? found : firstUndecided;
    } else if (finding.criticalStep().isPresent()
        && (least == null || Math.abs(found.critical()) < Math.abs(least.critical()))) {
      least = found;
    }
  }

  String method() {
    return setup.settings().method();
  }

  boolean isDecided() {
    return undecided == 0;
  }

  String describe(double h, boolean alongRun) {
    StringJoiner text = new StringJoiner("; ").setEmptyValue("none up to " + Numbers.brief(h));
    if (least != null) {
      text.add(
          String.format(
              "%-12s %s in %s%s",
              Numbers.brief(least.critical()),
              least.finding.cause().orElseThrow(),
              component(least),
              alongRun ? ", at " + place(least) : ""));
    }
    if (firstUndecided != null) {
      String where =
          alongRun
              ? " from " + Numbers.count(undecided, "state") + ", first at " + place(firstUndecided)
              : "";
      text.add("undecided" + where + ". " + firstUndecided.finding.message());
    }
    return text.toString();
  }

  private String component(Found found) {
    return setup.settings().name(found.finding.components().get(0));
  }

  private static String place(Found found) {
    return "t = " + Numbers.brief(found.step.t()) + " (step " + found.number + ")";
  }

  Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("method", method());
    if (least != null) {
      json.put("criticalStep", least.critical());
      json.put("cause", least.finding.cause().orElseThrow().toString());
      json.put("component", component(least));
      json.put("step", least.number);
      json.put("t", least.step.t());
      json.put("x", least.step.x());
    }
    json.put("undecided", undecided);
    if (firstUndecided != null) {
      json.put("message", firstUndecided.finding.message());
    }
    return json;
  }
}
