package dev.foldwatch.cli.internal.audit;

import dev.foldwatch.FlaggedStep;
import dev.foldwatch.StepResult;
import dev.foldwatch.Summary;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.log.Counts;
import dev.foldwatch.internal.log.IntegratorSummary;
import dev.foldwatch.internal.text.Numbers;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What an audit found, for people and as JSON. It keeps only the first flagged steps. */
final class AuditResult implements Consumer<FlaggedStep> {
  private static final int PRINTED = 10;
  private static final int LISTED = 1_000;

  private final List<Map<String, Object>> flagged = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private double provedUntil = Double.NaN;

  @Override
  public synchronized void accept(FlaggedStep step) {
    StepResult result = step.result();
    if (lines.size() < PRINTED) {
      lines.add(
          "Step "
              + step.step()
              + " (t = "
              + Numbers.brief(step.t())
              + ", h = "
              + Numbers.brief(step.h())
              + ") is "
              + result);
    }
    if (flagged.size() < LISTED) {
      Map<String, Object> entry = new LinkedHashMap<>();
      entry.put("step", step.step());
      entry.put("t", step.t());
      entry.put("h", step.h());
      entry.put("verdict", result.verdict().toString());
      entry.put("cause", result.cause().orElseThrow().toString());
      result.criticalStep().ifPresent(critical -> entry.put("criticalStep", critical));
      entry.put("message", result.message());
      entry.put("proved", result.isProved());
      flagged.add(entry);
    }
  }

  synchronized void note(String note) {
    notes.add(note);
  }

  synchronized void addProofs(IntegratorSummary run) {
    provedUntil = run.provedUntil();
    run.obstacle().map(Finding::describeObstacle).ifPresent(notes::add);
  }

  synchronized void print(PrintWriter out, Summary counts) {
    long unprinted = counts.checked() - counts.count(Verdict.CONSISTENT) - lines.size();
    out.println((counts.isClean() ? "Clean. " : "Not clean. ") + counts + ".");
    if (!Double.isNaN(provedUntil)) {
      out.println("The run is proved up to t = " + Numbers.brief(provedUntil) + ".");
    }
    lines.forEach(out::println);
    if (unprinted > 0) {
      out.println(
          "And " + Numbers.count(unprinted, "more flagged step") + ", which --log records.");
    }
    notes.forEach(note -> out.println("Note: " + note));
  }

  synchronized Map<String, Object> toJson(Counts counts) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("clean", counts.isClean());
    json.putAll(counts.fields());
    // An audit waits for its queue, and so drops no step.
    json.remove("dropped");
    if (!Double.isNaN(provedUntil)) {
      json.put("provedUntil", provedUntil);
    }
    json.put("flagged", flagged);
    json.put("notes", notes);
    return json;
  }
}
