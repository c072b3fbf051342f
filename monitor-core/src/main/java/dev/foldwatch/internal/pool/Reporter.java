package dev.foldwatch.internal.pool;

import java.util.concurrent.locks.LockSupport;

/**
 * The thread that takes finished jobs off the ring in order, keeps the deadline, and ends the run.
 */
final class Reporter extends Thread {
  private static final int BATCH = 256;
  private static final long NAP = 20_000_000;

  private final JobRing ring;
  private final Crew crew;
  private final Ledger ledger;
  private final Runnable atEnd;
  private volatile boolean closing;
  private volatile boolean hurried;
  private volatile long beats;

  Reporter(JobRing ring, Crew crew, Ledger ledger, Runnable atEnd) {
    super("foldwatch-reporter");
    this.ring = ring;
    this.crew = crew;
    this.ledger = ledger;
    this.atEnd = atEnd;
    setDaemon(true);
  }

  /** Ends the run once the ring is empty. */
  void finish() {
    closing = true;
    LockSupport.unpark(this);
  }

  /** Drops the steps that are not yet checked. */
  void hurry() {
    hurried = true;
  }

  /** A number that keeps changing unless a listener or the disk has this thread stuck. */
  long beats() {
    return beats + ring.removed();
  }

  @Override
  public void run() {
    for (long round = 1; !(closing && ring.removed() == ring.added()); beats = ++round) {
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
    crew.retire();
    atEnd.run();
    ledger.finish();
  }

  private int reportBatch() {
    long first = ring.removed();
    int count = 0;
    long bytes = 0;
    for (Job job = ring.at(first);
        job != null && count < BATCH && (job.done || hurried);
        job = ring.at(first + ++count)) {
      ledger.begin();
      bytes += job.bytes;
      if (job.done) {
        ledger.report(job);
        crew.reported(job);
        if (job.forFit != null) {
          job.source.fit().reported();
        }
      } else {
        ledger.unchecked(job.source.tally(), 1, 0);
      }
    }
    ring.remove(count, bytes);
    return count;
  }
}
