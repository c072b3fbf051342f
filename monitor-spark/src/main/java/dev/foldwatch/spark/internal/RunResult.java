package dev.foldwatch.spark.internal;

import dev.foldwatch.Verdict;
import dev.foldwatch.cli.internal.audit.Fit;
import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.internal.log.IntegratorSummary;
import dev.foldwatch.internal.log.LogWriter;
import dev.foldwatch.internal.log.Records;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The audit of one whole run.
 *
 * @param problem why the run is malformed, in which case its summary is empty
 * @param log the run's records
 */
record RunResult(IntegratorSummary summary, @Nullable String problem, List<String> log)
    implements Serializable {
  enum Status {
    CLEAN,
    FLAGGED,
    MALFORMED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static RunResult of(Part run, Plan plan, Equations equations) {
    Setup setup = plan.setup(equations, run.summary.parameters());
    String problem = run.problem != null ? run.problem : problem(run, setup, plan.force());
    IntegratorSummary summary = run.summary;
    Records records = run.records();
    List<String> log = new ArrayList<>();
    log.add(
        Part.line(
            records.run(
                List.of(Records.describe(summary.name(), setup.settings())),
                Map.of("fullRecords", Part.FULL_RECORDS, "maxRecords", LogWriter.MAX_RECORDS))));
    if (problem == null) {
      log.addAll(run.full);
      log.addAll(run.brief.subList(run.full.size(), run.brief.size()));
    } else {
      summary = new IntegratorSummary(summary.name(), summary.method());
      summary.parameters().putAll(run.summary.parameters());
    }
    List<String> problems =
        problem == null
            ? List.of()
            : List.of("Run " + Decimals.quote(summary.name()) + " is malformed: " + problem);
    log.add(Part.line(records.summary(summary.counts(), List.of(summary), problems)));
    return new RunResult(summary, problem, log);
  }

  private static @Nullable String problem(Part run, Setup setup, boolean force) {
    if (run.steps() == 0) {
      return "it has only one row. Give the initial state, then a row for each step.";
    }
    // Rows that do not fit are off-branch, so most runs need no second look.
    return force || run.summary.counts().count(Verdict.OFF_BRANCH) == 0
        ? null
        : new Fit(setup, run.sampled(setup)).misfit().orElse(null);
  }

  Status status() {
    return problem != null
        ? Status.MALFORMED
        : summary.counts().isClean() ? Status.CLEAN : Status.FLAGGED;
  }
}
