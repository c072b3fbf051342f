package dev.foldwatch.internal.pool;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/**
 * The thread that takes finished jobs off the ring in order, keeps the deadline, and ends the run.
 * Whatever interrupts it, it goes on where it was; and if a listener never returns, so can another.
 */
final class Reporter extends Thread {
  private static final int BATCH = 256;
  private static final long SLEEP = 20_000_000;

  /** So many failures in a row take a few seconds, and are no passing shortage of memory. */
  private static final int MOST_FAILURES = 200;

  private final JobRing ring;
  private final WorkerPool pool;
  private final RunReport report;
  private final Runnable atEnd;
  private volatile boolean dropsUnchecked;
  private volatile long rounds;
  private int failures;

  Reporter(JobRing ring, WorkerPool pool, RunReport report, Runnable atEnd) {
    super("foldwatch-reporter");
    this.ring = ring;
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
    return rounds + ring.removed();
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
        if (ring.isFinished()) {
          pool.shutDown();
          atEnd.run();
          return;
        }
        reportOrWait();
        failures = 0;
      } catch (OutOfMemoryError full) {
        if (++failures > MOST_FAILURES && ring.isFinished()) {
          return;
        }
        LockSupport.parkNanos(SLEEP);
      }
    }
  }

  private void reportOrWait() {
    if (reportBatch() == 0) {
      report.flush();
      Job oldest = ring.at(ring.removed());
      if (oldest != null) {
        pool.enforceDeadline(oldest);
      }
      if (oldest == null || !oldest.done) {
        Thread.interrupted();
        LockSupport.parkNanos(SLEEP);
      }
    }
  }

  private int reportBatch() {
    long first = ring.removed();
    int count = 0;
    long bytes = 0;
    try {
      for (Job job = ring.at(first);
          job != null && count < BATCH && (job.done || dropsUnchecked);
          job = ring.at(first + ++count)) {
        report.begin();
        if (job.done) {
          report.add(job, failures > MOST_FAILURES);
          pool.reported(job);
          if (job.forFit != null) {
            job.source.fit().reported();
          }
        } else {
          report.unchecked(job.source.summary(), 1, 0);
        }
        bytes += job.bytes;
      }
    } finally {
      ring.remove(count, bytes);
    }
    return count;
  }
}
