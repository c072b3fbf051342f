package dev.foldwatch.internal.pool;

import dev.foldwatch.FlaggedStep;
import dev.foldwatch.Summary;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.check.Numbers;
import dev.foldwatch.internal.log.Counts;
import dev.foldwatch.internal.log.Flag;
import dev.foldwatch.internal.log.LogWriter;
import dev.foldwatch.internal.log.Tally;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * A run's account: its counts, its set-up problems, and its way to listeners, people and the log.
 */
public final class Ledger {
  /** The summary lists so many integrators. Its totals count them all. */
  private static final int LISTED_INTEGRATORS = 10_000;

  private static final int LISTED_NOTES = 100;

  private final Logger logger;
  private final Warnings warnings;
  private final List<Consumer<FlaggedStep>> listeners;
  private final Map<String, Object> settings;
  private final @Nullable LogWriter log;
  private final Counts total = new Counts();
  private final Map<String, Tally> integrators = new LinkedHashMap<>();
  private final List<Map<String, Object>> watched = new ArrayList<>();
  private final Set<String> said = new HashSet<>();
  private final List<String> problems = new ArrayList<>();
  private long opened;
  private boolean begun;

  Ledger(MonitorOptions options, @Nullable OutputStream out, Logger logger) {
    this.logger = logger;
    warnings = new Warnings(logger);
    listeners = List.copyOf(options.listeners);
    settings = options.describe();
    log =
        out == null
            ? null
            : new LogWriter(out, options.fullRecords, options.maxRecords, this::problem);
  }

  /** Adds to what the run record says is watched, if it is not yet written. */
  public synchronized void describe(Map<String, Object> what) {
    if (!begun && watched.size() < LISTED_NOTES) {
      watched.add(what);
    }
  }

  /** Writes the run record, once. */
  public void begin() {
    synchronized (this) {
      if (begun) {
        return;
      }
      begun = true;
    }
    if (log != null) {
      log.run(watched, settings);
    }
  }

  /** Warns of something, once however often it is said. */
  public synchronized boolean notice(String message) {
    boolean fresh = said.size() < LISTED_NOTES && said.add(message);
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

  /** Starts an integrator's tally. A name that is taken gets a number. */
  synchronized Tally open(String name, String method) {
    opened++;
    Tally tally = new Tally(integrators.containsKey(name) ? name + " #" + opened : name, method);
    if (integrators.size() < LISTED_INTEGRATORS) {
      integrators.put(tally.name(), tally);
    }
    return tally;
  }

  synchronized void unchecked(Tally tally, int dropped, int skipped) {
    tally.counts().addUnchecked(dropped, skipped);
    total.addUnchecked(dropped, skipped);
  }

  boolean wantsDetail() {
    return log != null && log.wantsDetail();
  }

  /** Takes a finished job, on the reporter's thread. No lock is held while others' code runs. */
  void report(Job job) {
    Finding finding = job.finding();
    Tally tally = job.source.tally();
    boolean hadBad;
    synchronized (this) {
      hadBad = tally.firstBad().isPresent();
      tally.add(job.number, job.step.t(), job.step.h(), finding);
      total.add(finding.verdict(), 1);
    }
    if (finding.verdict() != Verdict.CONSISTENT) {
      Flag flag = job.flag();
      warnings.flagged(flag, flag.isBad() && !hadBad);
      if (log != null) {
        log.step(flag);
      }
      listeners.forEach(listener -> tell(listener, flag));
    }
  }

  private void tell(Consumer<FlaggedStep> listener, Flag flag) {
    try {
      listener.accept(flag);
    } catch (RuntimeException | Error fault) {
      notice(
          "A listener threw "
              + Numbers.oneLine(fault.toString())
              + ". It will still be told of later steps.");
    }
  }

  void flush() {
    if (log != null) {
      log.flush();
    }
  }

  synchronized Summary summary() {
    Counts copy = new Counts();
    copy.add(total);
    return copy;
  }

  void finish() {
    begin();
    List<Tally> listed;
    List<String> found;
    synchronized (this) {
      listed = List.copyOf(integrators.values());
      found = List.copyOf(problems);
    }
    if (log != null) {
      log.summary(summary(), listed, found);
    }
    warnings.finished(summary(), !found.isEmpty());
  }
}
