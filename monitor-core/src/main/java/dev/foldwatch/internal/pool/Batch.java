package dev.foldwatch.internal.pool;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.equation.Past;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive steps of one integrator, side by side in one array.
 *
 * <p>The simulation appends until the batch is full or someone seals it. Until then it alone
 * touches the batch, so an append writes no line of the cache that another processor holds. After
 * that, workers claim its steps and give each an outcome, and the reporter takes those in order.
 */
final class Batch {
  /** The outcome of a step of which there is nothing to say. Any other is a {@link Job}. */
  static final Object UNREMARKABLE = new Object();

  /** A step's order, where the solver has not stated it. */
  static final int ANY_ORDER = -1;

  private static final int SEALED = Integer.MIN_VALUE;

  /** Each step has its number, t, h and order, and then x and y. */
  private static final int HEADER = 4;

  final StepSubmitter.Source source;
  final int components;
  final int capacity;
  final long bytesPerStep;
  final double[] numbers;
  final long openedAt = System.nanoTime();

  /** When a worker took it. The queue's lock guards this and {@link #reserved}. */
  long takenAt;

  /** How many of the queue's steps it holds. */
  int reserved;

  /** How many steps are reported. This is the reporter's own. */
  int reported;

  private final AtomicInteger size = new AtomicInteger();
  private final AtomicInteger claimed = new AtomicInteger();
  private final Details first;
  private @Nullable Details @Nullable [] later;
  private CapturedModel lastModel;
  private volatile @Nullable AtomicReferenceArray<@Nullable Object> outcomes;

  /**
   * What a step has beside its numbers. Most steps need none.
   *
   * @param past null if it follows from the step before
   * @param outcome what is known of the step already, if anything
   */
  record Details(CapturedModel model, @Nullable Past past, @Nullable Object outcome) {}

  /** Takes the details of its first step, and an array of {@link #width} numbers for each step. */
  Batch(
      StepSubmitter.Source source,
      int components,
      int capacity,
      long bytesPerStep,
      double[] numbers,
      Details first) {
    this.source = source;
    this.components = components;
    this.capacity = capacity;
    this.bytesPerStep = bytesPerStep;
    this.numbers = numbers;
    this.first = first;
    lastModel = first.model;
  }

  static int width(int components) {
    return HEADER + 2 * components;
  }

  /** Whether the last step has this very model. */
  @SuppressWarnings("ReferenceEquality") // A model's own equals must not run.
  boolean endsWith(CapturedModel model) {
    return lastModel == model;
  }

  /** Copies a step in, unless the batch is sealed. The step that fills it seals it. */
  boolean append(
      long number,
      double t,
      double[] x,
      double h,
      double[] y,
      int order,
      @Nullable Details details) {
    int k = size.getPlain();
    if (k < 0) {
      return false;
    }
    int at = k * width(components);
    numbers[at] = (double) number;
    numbers[at + 1] = t;
    numbers[at + 2] = h;
    numbers[at + 3] = order;
    System.arraycopy(x, 0, numbers, at + HEADER, components);
    System.arraycopy(y, 0, numbers, at + HEADER + components, components);
    if (details != null && k > 0) {
      if (later == null) {
        later = new Details[capacity];
      }
      later[k] = details;
      lastModel = details.model;
    }
    return size.compareAndSet(k, k + 1 == capacity ? capacity | SEALED : k + 1);
  }

  boolean isSealed() {
    return size.get() < 0;
  }

  /** Takes no more steps. */
  void seal() {
    size.getAndUpdate(steps -> steps | SEALED);
  }

  int size() {
    return size.get() & ~SEALED;
  }

  /** Seals it, and makes room for the outcomes. */
  synchronized void prepare() {
    if (outcomes == null) {
      seal();
      AtomicReferenceArray<@Nullable Object> known = new AtomicReferenceArray<>(size());
      for (int k = 0; k < known.length(); k++) {
        Details details = details(k);
        if (details != null) {
          known.lazySet(k, details.outcome);
        }
      }
      outcomes = known;
    }
  }

  /** The next step that no worker has, or -1. */
  int claim() {
    int k = claimed.getAndIncrement();
    return k < size() ? k : -1;
  }

  boolean hasUnclaimed() {
    return claimed.get() < size();
  }

  @Nullable Details details(int k) {
    @Nullable Details[] all = later;
    return k == 0 ? first : all == null ? null : all[k];
  }

  /** A step's outcome; null while it has none, or the batch is not prepared. */
  @Nullable Object outcome(int k) {
    AtomicReferenceArray<@Nullable Object> known = outcomes;
    return known == null ? null : known.get(k);
  }

  /** Sets a step's outcome, unless the deadline or a worker was first. */
  boolean settle(int k, Object outcome) {
    return requireNonNull(outcomes).compareAndSet(k, null, outcome);
  }

  /** Ends a step without its worker, and says whether it was still open. */
  boolean abandon(int k, String reason) {
    if (outcome(k) == null) {
      settle(k, new BatchReader(this).at(k).job());
    }
    if (outcome(k) instanceof Job job && !job.done) {
      job.abandon(reason);
      return true;
    }
    return false;
  }

  long number(int k) {
    return (long) numbers[k * width(components)];
  }

  double t(int k) {
    return numbers[k * width(components) + 1];
  }

  double h(int k) {
    return numbers[k * width(components) + 2];
  }

  int order(int k) {
    return (int) numbers[k * width(components) + 3];
  }

  /** Copies a step's states out. */
  void read(int k, double[] x, double[] y) {
    int at = k * width(components) + HEADER;
    System.arraycopy(numbers, at, x, 0, components);
    System.arraycopy(numbers, at + components, y, 0, components);
  }
}
