package dev.foldwatch.internal.pool;

import static java.lang.Math.min;

import java.util.function.LongSupplier;

/**
 * Counts the time during which the process runs. It must be read often: a long gap between two
 * readings means that the process was suspended, or paused for garbage collection.
 */
final class RunningClock {
  /** Several times the longest sleep of any thread that reads this clock. */
  private static final long LONGEST_GAP = 100_000_000;

  private final LongSupplier wallClock;
  private long last;
  private long elapsed;

  RunningClock(LongSupplier wallClock) {
    this.wallClock = wallClock;
    last = wallClock.getAsLong();
  }

  /** The nanoseconds since the clock was made. */
  long read() {
    long now = wallClock.getAsLong();
    elapsed += min(now - last, LONGEST_GAP);
    last = now;
    return elapsed;
  }
}
