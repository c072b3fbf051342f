package dev.foldwatch.spark.internal;

import dev.foldwatch.Verdict;
import dev.foldwatch.cli.internal.audit.Fit;
import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.internal.log.LogWriter;
import dev.foldwatch.internal.log.Records;
import dev.foldwatch.internal.log.Tally;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The audit of one whole run.
 *
 * @param problem why the run is malformed, in which case its tally is empty
 * @param log the run's records
 */
record RunResult(Tally tally, @Nullable String problem, List<String> log) implements Serializable {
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
    Setup setup = plan.setup(equations, run.tally.parameters());
    String problem = run.problem != null ? run.problem : problem(run, setup, plan.force());
    Tally tally = run.tally;
    Records records = run.records();
    List<String> log = new ArrayList<>();
    log.add(
        Part.line(
            records.run(
                List.of(Records.describe(tally.name(), setup.settings())),
                Map.of("fullRecords", Part.FULL_RECORDS, "maxRecords", LogWriter.MAX_RECORDS))));
    if (problem == null) {
      log.addAll(run.full);
      log.addAll(run.brief.subList(run.full.size(), run.brief.size()));
    } else {
      tally = new Tally(tally.name(), tally.method());
      tally.parameters().putAll(run.tally.parameters());
    }
    List<String> problems =
        problem == null
            ? List.of()
            : List.of("Run " + Decimals.quote(tally.name()) + " is malformed: " + problem);
    log.add(Part.line(records.summary(tally.counts(), List.of(tally), problems)));
    return new RunResult(tally, problem, log);
  }

  private static @Nullable String problem(Part run, Setup setup, boolean force) {
    if (run.steps() == 0) {
      return "it has only one row. Give the initial state, then a row for each step.";
    }
    // Rows that do not fit are off-branch, so most runs need no second look.
    return force || run.tally.counts().count(Verdict.OFF_BRANCH) == 0
        ? null
        : new Fit(setup, run.sampled(setup.settings())).misfit().orElse(null);
  }

  Status status() {
    return problem != null
        ? Status.MALFORMED
        : tally.counts().isClean() ? Status.CLEAN : Status.FLAGGED;
  }
}
