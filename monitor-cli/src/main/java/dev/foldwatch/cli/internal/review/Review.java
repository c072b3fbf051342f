package dev.foldwatch.cli.internal.review;

import dev.foldwatch.cli.internal.log.Integrator;
import dev.foldwatch.cli.internal.log.Log;
import dev.foldwatch.cli.internal.log.Run;
import dev.foldwatch.internal.log.Counts;
import java.util.ArrayList;
import java.util.List;

/** All the runs in some logs, taken together. */
public final class Review {
  private final List<Log> logs;
  private final List<Run> runs;
  private final List<Integrator> integrators;
  private final Counts counts = new Counts();

  Review(List<Log> logs) {
    this.logs = logs;
    runs = logs.stream().flatMap(log -> log.runs().stream()).toList();
    integrators = runs.stream().flatMap(run -> run.integrators().stream()).toList();
    runs.forEach(run -> counts.add(run.counts()));
  }

  public List<Run> runs() {
    return runs;
  }

  public List<Integrator> integrators() {
    return integrators;
  }

  public Counts counts() {
    return counts;
  }

  public boolean isClean() {
    return logs.stream().allMatch(log -> log.problems().isEmpty())
        && runs.stream().allMatch(Run::isClean);
  }

  /** What is wrong with the files and the runs, apart from their steps. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    logs.forEach(log -> problems.addAll(log.problems()));
    for (Run run : runs) {
      String where = runs.size() > 1 ? label(run) + ": " : "";
      if (run.isCutOff()) {
        problems.add(
            where
                + "The run has no summary: it was cut off, or is still going. Only its flagged"
                + " steps so far are known.");
      } else if (run.counts().checked() == 0) {
        problems.add(where + "The run checked no step.");
      }
      run.problems().forEach(problem -> problems.add(where + problem));
    }
    return problems;
  }

  /** Tells a run from the others. */
  public static String label(Run run) {
    return run.log() + (run.id().isEmpty() ? "" : ", run " + run.id());
  }
}
