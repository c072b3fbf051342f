package dev.foldwatch.cli.internal.log;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foldwatch.Summary;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.log.Counts;
import dev.foldwatch.internal.log.Records;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The records of one log that share a run id. It keeps counts, and no step. */
public final class Run {
  private final Path log;
  private final String id;
  private final Map<String, Integrator> integrators = new LinkedHashMap<>();
  private final Counts recorded = new Counts();
  private final Set<String> causes = new LinkedHashSet<>();
  private final List<String> problems = new ArrayList<>();
  private String started = "";
  private @Nullable Counts total;

  Run(Path log, String id) {
    this.log = log;
    this.id = id;
  }

  /** How many steps were taken, checked or not. */
  public static long steps(Summary counts) {
    return counts.checked() + counts.dropped() + counts.skipped();
  }

  /** How many of the checked steps are not consistent. */
  public static long flagged(Summary counts) {
    return counts.checked() - counts.count(Verdict.CONSISTENT);
  }

  void begin(JsonNode record) {
    started = record.path("started").asText("");
    JsonNode version = record.path("version");
    if (version.asDouble() > Records.VERSION) {
      problems.add(
          "The run is in format version "
              + version.asText()
              + ", which is newer than this Foldwatch's version "
              + Records.VERSION
              + ". Its records were read, but may mean something else. Upgrade Foldwatch.");
    }
  }

  void lacksBeginning() {
    problems.add("The run record is missing, so the log has lost its start. Use the whole log.");
  }

  Integrator add(StepRecord step) {
    recorded.add(step.verdict(), 1);
    causes.add(step.cause());
    Integrator integrator = integrator(step.integrator());
    integrator.add(step);
    return integrator;
  }

  void end(JsonNode summary) {
    total = Fields.counts(summary);
    Fields.elements(summary.path("problems")).forEach(problem -> problems.add(problem.asText()));
    Fields.elements(summary.path("integrators"))
        .forEach(entry -> integrator(entry.path("name").asText()).list(entry));
    if (recorded.checked() > flagged(total)) {
      problems.add(
          "The run has more step records than its summary counts. Use the log as it was written.");
    }
  }

  private Integrator integrator(String name) {
    return integrators.computeIfAbsent(name, unused -> new Integrator(this, name));
  }

  public Path log() {
    return log;
  }

  public String id() {
    return id;
  }

  /** When the run began, as the log writes it, or nothing. */
  public String started() {
    return started;
  }

  /** Whether the summary is missing: the run was killed, or is still going. */
  public boolean isCutOff() {
    return total == null;
  }

  /** The summary's counts. Of a run that is cut off, only the flagged steps are known. */
  public Counts counts() {
    return total == null ? recorded : total;
  }

  public Collection<Integrator> integrators() {
    return Collections.unmodifiableCollection(integrators.values());
  }

  /** The causes in its step records. */
  public Set<String> causes() {
    return Collections.unmodifiableSet(causes);
  }

  /** The problems in its summary, and those met in reading it. */
  public List<String> problems() {
    return Collections.unmodifiableList(problems);
  }

  /** Whether its counts can be taken at their word. */
  boolean isSound() {
    return !isCutOff() && problems.isEmpty();
  }

  public boolean isClean() {
    return isSound()
        && counts().isClean()
        && integrators.values().stream().noneMatch(Integrator::isFlagged);
  }
}
