package dev.foldwatch.internal.pool;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/**
 * The thread that takes finished jobs off the ring in order, keeps the deadline, and ends the run.
 * Whatever interrupts it, it goes on where it was; and if a listener never returns, so can another.
 */
final class Reporter extends Thread {
  private static final int BATCH = 256;
  private static final long NAP = 20_000_000;

  /** So many failures in a row take a few seconds, and are no passing shortage of memory. */
  private static final int MOST_FAILURES = 200;

  private final JobRing ring;
  private final Crew crew;
  private final Ledger ledger;
  private final Runnable atEnd;
  private volatile boolean hurried;
  private volatile long beats;
  private int failures;

  Reporter(JobRing ring, Crew crew, Ledger ledger, Runnable atEnd) {
    super("foldwatch-reporter");
    this.ring = ring;
    this.crew = crew;
    this.ledger = ledger;
    this.atEnd = atEnd;
    setDaemon(true);
  }

  /** Drops the steps that are not yet checked. */
  void hurry() {
    hurried = true;
  }

  /** A number that keeps changing unless a listener or the disk has this thread stuck. */
  long beats() {
    return beats + ring.removed();
  }

  /** Whether a listener has called {@code System.exit}, from which it will never return. */
  boolean isExiting() {
    return Arrays.stream(getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"));
  }

  @Override
  public void run() {
    for (long round = 1; ; beats = ++round) {
      try {
        if (ring.isFinished()) {
          crew.retire();
          atEnd.run();
          return;
        }
        reportOrWait();
        failures = 0;
      } catch (OutOfMemoryError full) {
        if (++failures > MOST_FAILURES && ring.isFinished()) {
          return;
        }
        LockSupport.parkNanos(NAP);
      }
    }
  }

  private void reportOrWait() {
    if (reportBatch() == 0) {
      ledger.flush();
      Job oldest = ring.at(ring.removed());
      if (oldest != null) {
        crew.supervise(oldest);
      }
      if (oldest == null || !oldest.done) {
        Thread.interrupted();
        LockSupport.parkNanos(NAP);
      }
    }
  }

  private int reportBatch() {
    long first = ring.removed();
    int count = 0;
    long bytes = 0;
    try {
      for (Job job = ring.at(first);
          job != null && count < BATCH && (job.done || hurried);
          job = ring.at(first + ++count)) {
        ledger.begin();
        if (job.done) {
          ledger.report(job, failures > MOST_FAILURES);
          crew.reported(job);
          if (job.forFit != null) {
            job.source.fit().reported();
          }
        } else {
          ledger.unchecked(job.source.tally(), 1, 0);
        }
        bytes += job.bytes;
      }
    } finally {
      ring.remove(count, bytes);
    }
    return count;
  }
}
