package dev.foldwatch.cli.internal.log;

import static dev.foldwatch.internal.log.IntegratorSummary.shorter;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.log.Counts;
import dev.foldwatch.internal.log.IntegratorSummary.Place;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a log says of one integrator: its entry in the summary, or else its step records. */
public final class Integrator {
  private final Run run;
  private final String name;
  private final Counts recorded = new Counts();
  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private String method = "";
  private @Nullable Counts listed;
  private @Nullable Place firstFlagged;
  private String firstMessage = "";
  private double start = Double.NaN;
  private double end = Double.NaN;
  private double provedUntil = Double.NaN;
  private String obstacle = "";
  private double firstCriticalStep = Double.NaN;
  private double leastCriticalStep = Double.NaN;

  Integrator(Run run, String name) {
    this.run = run;
    this.name = name;
  }

  void add(StepRecord step) {
    recorded.add(step.verdict(), 1);
    method = step.json().path("method").asText(method);
    flagged(new Place(step.step(), step.t()), step.message());
    firstCriticalStep = Double.isNaN(firstCriticalStep) ? step.criticalStep() : firstCriticalStep;
    leastCriticalStep = shorter(leastCriticalStep, step.criticalStep());
  }

  void list(JsonNode entry) {
    listed = Fields.counts(entry);
    method = entry.path("method").asText(method);
    start = Fields.number(entry.path("start"));
    end = Fields.number(entry.path("end"));
    provedUntil = Fields.number(entry.path("provedUntil"));
    obstacle = entry.path("obstacle").asText("");
    JsonNode first = entry.path("firstFlagged");
    if (first.isObject()) {
      flagged(new Place(first.path("step").asLong(), Fields.number(first.path("t"))), "");
    }
    leastCriticalStep = shorter(leastCriticalStep, Fields.number(entry.path("leastCriticalStep")));
    for (Map.Entry<String, JsonNode> parameter : entry.path("parameters").properties()) {
      parameters.put(parameter.getKey(), Fields.number(parameter.getValue()));
    }
  }

  private void flagged(Place place, String message) {
    if (firstFlagged == null || place.step() < firstFlagged.step()) {
      firstFlagged = place;
      firstMessage = message;
    }
  }

  public Run run() {
    return run;
  }

  public String name() {
    return name;
  }

  /** The method's name, or nothing if the log does not give it. */
  public String method() {
    return method;
  }

  /** Whether the summary lists it. If not, only its flagged steps are known. */
  public boolean isListed() {
    return listed != null;
  }

  public Counts counts() {
    return listed == null ? recorded : listed;
  }

  /** Whether each step was checked and each flagged one has a record. */
  public boolean isFullyRecorded() {
    return isWhollyChecked() && recorded.checked() == Run.flagged(counts());
  }

  private boolean isWhollyChecked() {
    return listed != null && listed.dropped() + listed.skipped() == 0;
  }

  public boolean isFlagged() {
    return firstFlagged != null || counts().count(Verdict.CONSISTENT) < counts().checked();
  }

  public boolean isClean() {
    return counts().isClean() && !isFlagged() && run.isSound();
  }

  /** The time up to which every step is known to be consistent. */
  public OptionalDouble trustedUntil() {
    double until = firstFlagged != null ? firstFlagged.t() : isFlagged() ? Double.NaN : end;
    return isWhollyChecked() && run.isSound() && !Double.isNaN(until)
        ? OptionalDouble.of(until)
        : OptionalDouble.empty();
  }

  /** The time up to which every step is proved consistent. */
  public OptionalDouble provedUntil() {
    return run.isSound() && !Double.isNaN(provedUntil)
        ? OptionalDouble.of(provedUntil)
        : OptionalDouble.empty();
  }

  /** What first kept a step from being proved, or nothing. */
  public String obstacle() {
    return obstacle;
  }

  public Optional<Place> firstFlagged() {
    return Optional.ofNullable(firstFlagged);
  }

  /** The message of the first flagged step, or nothing if that step has no record. */
  public String firstMessage() {
    return firstMessage;
  }

  /** The time at which the first checked step begins, or NaN. */
  public double start() {
    return start;
  }

  /** The time at which the last checked step ends, or NaN. */
  public double end() {
    return end;
  }

  /** The critical step of the first invalid step. If that has no record, the least, or else NaN. */
  public double firstCriticalStep() {
    return Double.isNaN(firstCriticalStep) ? leastCriticalStep : firstCriticalStep;
  }

  /** The shortest critical step among the invalid steps, or NaN. */
  public double leastCriticalStep() {
    return leastCriticalStep;
  }

  public Map<String, Double> parameters() {
    return Collections.unmodifiableMap(parameters);
  }
}
