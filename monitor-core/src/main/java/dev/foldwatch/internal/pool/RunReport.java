package dev.foldwatch.internal.pool;

import dev.foldwatch.FlaggedStep;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.log.Counts;
import dev.foldwatch.internal.log.Flag;
import dev.foldwatch.internal.log.IntegratorSummary;
import dev.foldwatch.internal.log.LogWriter;
import dev.foldwatch.internal.text.Numbers;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * A run's account: its counts, its set-up problems, and its way to listeners, people and the log.
 */
public final class RunReport {
  /** The summary lists so many integrators. Its totals count them all. */
  private static final int LISTED_INTEGRATORS = 10_000;

  private static final int LISTED_NOTES = 100;

  private final Logger logger;
  private final Warnings warnings;

  /** Where a flagged step goes, in order, with whether it is its integrator's first bad one. */
  private final List<BiConsumer<Flag, Boolean>> sinks = new ArrayList<>();

  private final List<Consumer<FlaggedStep>> disabledListeners = new CopyOnWriteArrayList<>();
  private volatile @Nullable Consumer<FlaggedStep> lastListener;
  private final Map<String, Object> settings;
  private final @Nullable LogWriter log;
  private final Counts total = new Counts();
  private final Map<String, IntegratorSummary> integrators = new LinkedHashMap<>();
  private final List<Map<String, Object>> watched = new ArrayList<>();
  private final Set<String> warned = new HashSet<>();
  private final List<String> problems = new ArrayList<>();
  private long opened;
  private volatile boolean begun;
  private volatile boolean missedSteps;
  private boolean summarised;

  RunReport(MonitorOptions options, @Nullable OutputStream out, Logger logger) {
    this.logger = logger;
    warnings = new Warnings(logger);

    settings = options.describe();
    log =
        out == null
            ? null
            : new LogWriter(out, options.fullRecords, options.maxRecords, this::problem);
    if (log != null) {
      LogWriter writer = log;
      sinks.add((flag, isFirstBad) -> writer.step(flag));
    }
    sinks.add(warnings::flagged);
    for (Consumer<FlaggedStep> listener : options.listeners) {
      sinks.add((flag, isFirstBad) -> deliver(listener, flag));
    }
  }

  /** Adds to what the run record says is watched, if it is not yet written. */
  public synchronized void describe(Map<String, Object> what) {
    if (!begun && watched.size() < LISTED_NOTES) {
      watched.add(what);
    }
  }

  /** Writes the run record, once. */
  public void begin() {
    if (!begun) {
      synchronized (this) {
        if (!begun && log != null) {
          log.run(watched, settings);
        }
        begun = true;
      }
    }
  }

  /** Warns of something, once however often it is said. */
  public synchronized boolean notice(String message) {
    boolean fresh = warned.size() < LISTED_NOTES && warned.add(message);
    if (fresh) {
      logger.warn("{}", message);
    }
    return fresh;
  }

  /**
   * Warns of something that keeps the run from being called clean, and keeps it for the summary.
   */
  public synchronized void problem(String message) {
    if (notice(message) || problems.isEmpty()) {
      problems.add(message);
    }
  }

  /** Notes that a hook failed, where there is no memory or stack left to say more. */
  public void missedSteps() {
    missedSteps = true;
  }

  /** Starts an integrator's summary. A name that is taken gets a number. */
  synchronized IntegratorSummary open(String name, String method) {
    opened++;
    IntegratorSummary integrator =
        new IntegratorSummary(integrators.containsKey(name) ? name + " #" + opened : name, method);
    if (integrators.size() < LISTED_INTEGRATORS) {
      integrators.put(integrator.name(), integrator);
    }
    return integrator;
  }

  synchronized void unchecked(IntegratorSummary integrator, int dropped, int skipped) {
    integrator.counts().addUnchecked(dropped, skipped);
    total.addUnchecked(dropped, skipped);
  }

  /** Counts steps that are all consistent, and none loose. */
  synchronized void addConsistent(IntegratorSummary integrator, int steps, double from, double to) {
    integrator.addConsistent(steps, from, to);
    total.add(Verdict.CONSISTENT, steps);
  }

  boolean wantsDetail() {
    return log != null && log.wantsDetail();
  }

  /**
   * Takes a finished job, on the reporter's thread. No lock is held while others' code runs. If
   * this throws or never returns, another call goes on where it stopped.
   *
   * @param countOnly whether to leave out all that needs memory
   */
  void add(Job job, boolean countOnly) {
    Finding finding = job.finding();
    if (job.reported == 0) {
      IntegratorSummary integrator = job.source.summary();
      synchronized (this) {
        job.isFirstBad =
            finding.verdict() != Verdict.CONSISTENT
                && finding.verdict() != Verdict.UNDECIDED
                && !integrator.hasBad();
        integrator.add(job.number, job.step.t(), job.step.h(), finding);
        total.add(finding.verdict(), 1);
        total.addProof(finding);
        if (finding.isLoose()) {
          total.addLoose(1, integrator.counts().worstLoose());
        }
      }
      job.reported++;
    }
    if (finding.obstacle() != null && !countOnly) {
      notice(Finding.describeObstacle(finding.obstacle()));
    }
    if (finding.verdict() != Verdict.CONSISTENT && !countOnly) {
      Flag flag = job.flag();
      for (; job.reported <= sinks.size(); job.reported++) {
        deliver(sinks.get(job.reported - 1), flag, job.isFirstBad);
      }
    }
  }

  private void deliver(BiConsumer<Flag, Boolean> sink, Flag flag, boolean isFirstBad) {
    try {
      sink.accept(flag, isFirstBad);
    } catch (RuntimeException | LinkageError fault) {
      problem("A flagged step could not be written: " + Numbers.oneLine(fault.toString()));
    }
  }

  private void deliver(Consumer<FlaggedStep> listener, Flag flag) {
    // The listener may end the process.
    flush();
    if (!disabledListeners.contains(listener)) {
      lastListener = listener;
      try {
        listener.accept(flag);
      } catch (RuntimeException | Error fault) {
        notice(
            "A listener threw "
                + Numbers.oneLine(fault.toString())
                + ". It will still be told of later steps.");
      }
    }
  }

  boolean hasListeners() {
    return lastListener != null;
  }

  /** Tells the listener that was called last of no more steps. */
  void disableLastListener() {
    Consumer<FlaggedStep> last = lastListener;
    if (last != null) {
      disabledListeners.add(last);
    }
  }

  void flush() {
    if (log != null) {
      log.flush();
    }
  }

  synchronized Counts summary() {
    Counts copy = new Counts();
    copy.add(total);
    return copy;
  }

  void finish() {
    begin();
    if (missedSteps) {
      problem("Steps were missed while the host had no memory or stack left.");
    }
    List<IntegratorSummary> listed;
    List<String> found;
    synchronized (this) {
      listed = List.copyOf(integrators.values());
      found = List.copyOf(problems);
    }
    if (log != null && !summarised) {
      log.summary(summary(), listed, found);
    }
    summarised = true;
    warnings.finished(summary(), !found.isEmpty());
  }
}
