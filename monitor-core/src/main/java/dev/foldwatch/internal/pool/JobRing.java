package dev.foldwatch.internal.pool;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The bounded queue. A job keeps its slot until it is reported, so results come out in order, and
 * one slow step cannot make the finished ones pile up.
 *
 * <p>Simulation threads add, workers claim and one reporter removes. None of them signals another
 * on the way: a wake-up would cost more than a small step.
 */
final class JobRing {
  private static final long MOST_BYTES = min(64L << 20, Runtime.getRuntime().maxMemory() / 16);

  // Each party's counters have a cache line of their own.
  private static final int CLAIMED = 16;
  private static final int REMOVED = 32;
  private static final int REMOVED_BYTES = 33;

  private final AtomicLongArray counters = new AtomicLongArray(48);
  private final AtomicReferenceArray<@Nullable Job> slots;
  private final int mask;
  private final Producers producers = new Producers();
  private final int capacity;

  /** The simulation threads' side, and their lock. */
  private static final class Producers {
    long added;
    long addedBytes;
    boolean closed;
  }

  JobRing(int capacity) {
    this.capacity = capacity;
    slots = new AtomicReferenceArray<>(Integer.highestOneBit(2 * capacity - 1));
    mask = slots.length() - 1;
  }

  /** Adds a job, unless the ring is full or closed. */
  boolean offer(Job job) {
    synchronized (producers) {
      long waiting = producers.added - removed();
      if (producers.closed
          || waiting >= capacity
          || (waiting > 1 && producers.addedBytes - counters.get(REMOVED_BYTES) > MOST_BYTES)) {
        return false;
      }
      job.sequence = producers.added++;
      producers.addedBytes += job.bytes;
      slots.lazySet((int) job.sequence & mask, job);
      return true;
    }
  }

  /** Takes no more jobs. */
  void close() {
    synchronized (producers) {
      producers.closed = true;
    }
  }

  /** Whether it is closed and empty. */
  boolean isFinished() {
    synchronized (producers) {
      return producers.closed && producers.added == removed();
    }
  }

  long added() {
    synchronized (producers) {
      return producers.added;
    }
  }

  long removed() {
    return counters.get(REMOVED);
  }

  /** The next job that nobody has claimed, if there is one. */
  @Nullable Job claim() {
    while (true) {
      long next = counters.get(CLAIMED);
      // The reporter passes jobs that were done without a worker.
      long first = max(next, removed());
      Job job = at(first);
      if (job == null) {
        return null;
      }
      if (counters.compareAndSet(CLAIMED, next, first + 1) && !job.done) {
        return job;
      }
    }
  }

  @Nullable Job at(long sequence) {
    Job job = slots.get((int) sequence & mask);
    return job != null && job.sequence == sequence ? job : null;
  }

  /** Frees the slots of the oldest jobs. */
  void remove(int count, long bytes) {
    long first = removed();
    for (int k = 0; k < count; k++) {
      slots.lazySet((int) (first + k) & mask, null);
    }
    counters.addAndGet(REMOVED_BYTES, bytes);
    counters.set(REMOVED, first + count);
  }
}
