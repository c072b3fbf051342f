package dev.foldwatch.internal.pool;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * The thread that takes finished steps off the queue in order, keeps the deadline, and ends the
 * run. Whatever interrupts it, it goes on where it was; and if a listener never returns, so can
 * another.
 */
final class Reporter extends Thread {

  private static final long SLEEP = 20_000_000;

  /** So many failures in a row take a few seconds, and are no passing shortage of memory. */
  private static final int MOST_FAILURES = 200;

  private final BatchQueue queue;
  private final WorkerPool pool;
  private final RunReport report;
  private final Runnable atEnd;
  private volatile boolean dropsUnchecked;
  private volatile long rounds;
  private final AtomicLong reportedJobs = new AtomicLong();
  private int failures;

  Reporter(BatchQueue queue, WorkerPool pool, RunReport report, Runnable atEnd) {
    super("foldwatch-reporter");
    this.queue = queue;
    this.pool = pool;
    this.report = report;
    this.atEnd = atEnd;
    setDaemon(true);
  }

  /** Drops the steps that are not yet checked. */
  void dropUnchecked() {
    dropsUnchecked = true;
  }

  /** A number that keeps changing unless a listener or the disk has this thread stuck. */
  long progress() {
    return rounds + reportedJobs.get();
  }

  /** Whether a listener has called {@code System.exit}, from which it will never return. */
  boolean isExiting() {
    return Arrays.stream(getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"));
  }

  @Override
  public void run() {
    for (long round = 1; ; rounds = ++round) {
      try {
        if (queue.isFinished()) {
          pool.shutDown();
          atEnd.run();
          return;
        }
        reportOrWait();
        failures = 0;
      } catch (OutOfMemoryError full) {
        if (++failures > MOST_FAILURES && queue.isFinished()) {
          return;
        }
        LockSupport.parkNanos(SLEEP);
      }
    }
  }

  private void reportOrWait() {
    Batch oldest = queue.oldest();
    if (oldest == null || !report(oldest)) {
      report.flush();
      if (oldest != null) {
        pool.enforceDeadline(oldest);
      }
      if (oldest == null || !report(oldest)) {
        Thread.interrupted();
        LockSupport.parkNanos(SLEEP);
      }
    }
  }

  /** Reports a batch as far as it is checked, and says whether that was all of it. */
  private boolean report(Batch batch) {
    if (dropsUnchecked) {
      batch.prepare();
    }
    if (!batch.isSealed()) {
      return false;
    }
    report.begin();
    while (batch.reported < batch.size()) {
      Object outcome = batch.outcome(batch.reported);
      if (Batch.UNREMARKABLE.equals(outcome)) {
        reportUnremarkable(batch);
      } else if (outcome instanceof Job job && job.done) {
        report(job);
        batch.reported++;
      } else if (dropsUnchecked) {
        report.unchecked(batch.source.summary(), 1, 0);
        batch.reported++;
      } else {
        return false;
      }
    }
    queue.removeOldest();
    return true;
  }

  private void reportUnremarkable(Batch batch) {
    int first = batch.reported;
    int last = first;
    while (last + 1 < batch.size() && Batch.UNREMARKABLE.equals(batch.outcome(last + 1))) {
      last++;
    }
    report.addConsistent(
        batch.source.summary(), last + 1 - first, batch.t(first), batch.t(last) + batch.h(last));
    batch.reported = last + 1;
    pool.deadlineMet();
  }

  private void report(Job job) {
    // A blamed hook's finding is withdrawn when it is reported.
    boolean isOverdue = job.isOverdue();
    job.source.fit().report(job, failures > MOST_FAILURES);
    if (!isOverdue) {
      pool.deadlineMet();
    }

    reportedJobs.incrementAndGet();
  }
}
