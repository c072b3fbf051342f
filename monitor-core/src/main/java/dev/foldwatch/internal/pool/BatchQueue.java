package dev.foldwatch.internal.pool;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The bounded queue. A batch keeps its room until it is reported, so results come out in order, and
 * one slow step cannot make the finished ones pile up.
 *
 * <p>Simulation threads open batches, workers take them and one reporter removes them. None of them
 * signals another on the way: a wake-up would cost more than many small steps.
 */
final class BatchQueue {
  private static final long MOST_BYTES = min(64L << 20, Runtime.getRuntime().maxMemory() / 16);

  /**
   * A batch of this size stays in a processor's cache, and makes the queue's own cost negligible.
   */
  private static final long BATCH_BYTES = 1 << 19;

  private static final int BATCH_STEPS = 512;

  /**
   * The queue holds at least so many batches for each worker, so that none waits for the reporter.
   */
  private static final int BATCHES_PER_WORKER = 4;

  /** A batch that is not full is taken after so many nanoseconds. */
  private static final long FILLING_TIME = 2_000_000;

  /** A batch that has taken its worker so long is shared with idle ones. */
  private static final long SHARING_TIME = 20_000_000;

  private static final int MOST_SPARES = 16;

  /**
   * A spare array is still in a worker's cache. Steps of up to so many numbers would each wait for
   * their line of it, so one sweep fetches all lines first.
   */
  private static final int NARROW_STEP = 64;

  private final Deque<Batch> unreported = new ArrayDeque<>();
  private final Deque<Batch> untaken = new ArrayDeque<>();

  /** The untaken batches that may hold room which they have not filled. */
  private final Deque<Batch> filling = new ArrayDeque<>();

  private final Deque<double[]> spares = new ArrayDeque<>();
  private final int capacity;
  private final int longestBatch;
  private long steps;
  private long bytes;
  private long opened;
  private volatile long removed;
  private boolean closed;

  BatchQueue(int capacity, int workers) {
    this.capacity = capacity;
    longestBatch = max(1, min(BATCH_STEPS, capacity / (BATCHES_PER_WORKER * workers)));
  }

  /**
   * Opens a batch of up to so many steps; null if the queue is full or closed.
   *
   * @param start appends the first step, before any other thread can see the batch
   */
  synchronized @Nullable Batch open(
      StepSubmitter.Source source,
      int components,
      int wanted,
      Batch.Details first,
      Consumer<Batch> start) {
    if (closed
        || (steps >= capacity && !reclaimRoom())
        || (unreported.size() > 1 && bytes > MOST_BYTES)) {
      return null;
    }
    int width = Batch.width(components);
    long bytesPerStep = (long) Double.BYTES * width + first.model().bytes();
    int length =
        (int)
            max(
                1,
                min(min(wanted, longestBatch), min(capacity - steps, BATCH_BYTES / bytesPerStep)));
    double[] numbers = numbersFor(length, width);
    Batch batch = new Batch(source, components, length, bytesPerStep, numbers, first);
    start.accept(batch);
    unreported.add(batch);
    untaken.add(batch);
    filling.add(batch);
    opened++;
    reserve(batch, length);
    return batch;
  }

  private double[] numbersFor(int length, int width) {
    double[] spare = spares.peekLast();
    if (spare == null || spare.length != length * width) {
      return new double[length * width];
    }
    if (width <= NARROW_STEP) {
      Arrays.fill(spare, 0);
    }
    return spares.removeLast();
  }

  private void reserve(Batch batch, int count) {
    batch.reserved += count;
    steps += count;
    bytes += count * batch.bytesPerStep;
  }

  /** Frees the room that waiting batches have not filled, and says whether there was any. */
  private boolean reclaimRoom() {
    sealAll();
    return steps < capacity;
  }

  private void seal(Batch batch) {
    if (batch.equals(filling.peek())) {
      filling.remove();
      batch.seal();
      reserve(batch, batch.size() - batch.reserved);
    }
  }

  /** Lets workers take all steps so far at once, and returns how many batches there have been. */
  synchronized long sealAll() {
    while (!filling.isEmpty()) {
      seal(filling.element());
    }
    return opened;
  }

  /** Takes no more steps. */
  synchronized void close() {
    closed = true;
    sealAll();
  }

  /** Whether it is closed and empty. */
  synchronized boolean isFinished() {
    return closed && unreported.isEmpty();
  }

  /** How many batches are reported. */
  long removed() {
    return removed;
  }

  /** A batch with steps to claim, if one is due. */
  synchronized @Nullable Batch take() {
    long now = System.nanoTime();
    Batch next = untaken.peek();
    if (next != null && (next.isSealed() || now - next.openedAt > FILLING_TIME)) {
      seal(next);
      next.prepare();
      next.takenAt = now;
      return untaken.remove();
    }
    for (Batch batch : unreported) {
      if (batch.equals(next)) {
        break;
      } else if (batch.hasUnclaimed() && now - batch.takenAt > SHARING_TIME) {
        return batch;
      }
    }
    return null;
  }

  /** Whether a batch waits that is not yet due. */
  synchronized boolean isFilling() {
    return !untaken.isEmpty();
  }

  /** Whether checked batches take up so much room that the reporter should free it. */
  synchronized boolean isCrowded() {
    return (2 * steps > capacity || 2 * bytes > MOST_BYTES)
        && unreported.size() - untaken.size() >= BATCHES_PER_WORKER;
  }

  synchronized @Nullable Batch oldest() {
    return unreported.peek();
  }

  synchronized void removeOldest() {
    Batch batch = unreported.element();
    // A simulation may still be writing to a batch that was sealed early.
    if (batch.size() == batch.capacity && batch.capacity > 1) {
      if (spares.size() == MOST_SPARES) {
        spares.removeFirst();
      }
      spares.add(batch.numbers);
    }
    unreported.remove();
    seal(batch);
    if (batch.equals(untaken.peek())) {
      untaken.remove();
    }
    reserve(batch, -batch.reserved);
    removed = opened - unreported.size();
  }
}
