package dev.foldwatch.internal.pool;

import static java.lang.Math.min;

import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Finding;
import dev.foldwatch.internal.check.Settings;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A thread that checks steps. It is a daemon, so a model that hangs in it cannot hold up the exit.
 */
final class Worker extends Thread {
  private static final long SHORTEST_SLEEP = 500_000;
  private static final long LONGEST_SLEEP = 20_000_000;
  private static final int MOST_ENGINES = 32;

  /** A host that fills the heap often catches the error and frees it, well within a second. */
  private static final long FIRST_PAUSE = 10_000_000;

  private static final long LAST_PAUSE = 640_000_000;

  /** A step may need two proofs beside its check, and must not lose its verdict to the deadline. */
  private static final int PARTS_OF_DEADLINE = 4;

  private final Duration proofTime;
  private final BatchQueue queue;
  private final Runnable wakeReporter;
  private final BooleanSupplier wantsDetail;
  private final IdentityHashMap<Settings, Engine> engines = new IdentityHashMap<>();
  private final AtomicInteger currentStep = new AtomicInteger();
  private volatile @Nullable Batch currentBatch;
  private volatile boolean shuttingDown;
  private @Nullable BatchReader reader;
  private @Nullable Engine engine;

  /** A step of a batch. */
  record Place(Batch batch, int step) {}

  Worker(BatchQueue queue, Runnable wakeReporter, BooleanSupplier wantsDetail, Duration deadline) {
    super("foldwatch-worker");
    proofTime = deadline.dividedBy(PARTS_OF_DEADLINE);
    this.queue = queue;
    this.wakeReporter = wakeReporter;
    this.wantsDetail = wantsDetail;
    setDaemon(true);
  }

  /** The step in hand. While the worker moves on, this may be wrong for a moment. */
  @Nullable Place current() {
    Batch batch = currentBatch;
    return batch == null ? null : new Place(batch, currentStep.get());
  }

  /** Lets the thread end as soon as its model returns. */
  void shutDown() {
    shuttingDown = true;
    LockSupport.unpark(this);
  }

  @Override
  public void run() {
    long sleep = SHORTEST_SLEEP;
    boolean unreported = false;
    while (!shuttingDown) {
      Batch batch = take();
      if (batch != null) {
        unreported = !check(batch);
        sleep = SHORTEST_SLEEP;
      } else {
        boolean isIdle = !queue.isFilling();
        if (isIdle && unreported) {
          unreported = false;
          wakeReporter.run();
        }
        // A model may leave the flag set, and then no sleep would last.
        Thread.interrupted();
        LockSupport.parkNanos(sleep);
        sleep = isIdle ? min(LONGEST_SLEEP, 2 * sleep) : SHORTEST_SLEEP;
      }
    }
  }

  private @Nullable Batch take() {
    try {
      return queue.take();
    } catch (OutOfMemoryError full) {
      return null;
    }
  }

  /** Checks all that it can claim of a batch, and says whether it has woken the reporter. */
  private boolean check(Batch batch) {
    boolean remarkable = false;
    while (!shuttingDown) {
      int k = batch.claim();
      if (k < 0) {
        break;
      }
      currentStep.lazySet(k);
      if (currentBatch == null) {
        currentBatch = batch;
      }
      checkWithPatience(batch, k);
      remarkable |= batch.outcome(k) instanceof Job;
    }
    currentBatch = null;
    reader = null;
    if (engine != null) {
      engine.forgetModel();
      engine = null;
    }
    boolean wakes = remarkable || queue.isCrowded();
    if (wakes) {
      wakeReporter.run();
    }
    return wakes;
  }

  private void checkWithPatience(Batch batch, int k) {
    for (long pause = FIRST_PAUSE; !shuttingDown; pause = min(2 * pause, 2 * LAST_PAUSE)) {
      try {
        if (pause <= LAST_PAUSE) {
          checkStep(batch, k);
        } else {
          giveUpForMemory(batch, k);
        }
        return;
      } catch (OutOfMemoryError full) {
        engines.clear();
        engine = null;
        reader = null;
        LockSupport.parkNanos(pause);
      }
    }
  }

  private void checkStep(Batch batch, int k) {
    Engine checker = engine == null ? engineFor(batch.source.settings()) : engine;
    engine = checker;
    if (batch.outcome(k) == null) {
      BatchReader steps = reader == null ? new BatchReader(batch) : reader;
      reader = steps;
      steps.at(k);
      Finding finding = Job.check(checker, batch.source, steps.model(), steps.step(), false);
      if (finding.isUnremarkable()) {
        batch.settle(k, Batch.UNREMARKABLE);
        return;
      }
      Job job = steps.job();
      job.decide(finding);
      batch.settle(k, job);
    }
    if (batch.outcome(k) instanceof Job job && !job.done) {
      job.run(checker, wantsDetail.getAsBoolean());
    }
  }

  private static void giveUpForMemory(Batch batch, int k) {
    if (batch.outcome(k) == null) {
      batch.settle(k, new BatchReader(batch).at(k).job());
    }
    if (batch.outcome(k) instanceof Job job) {
      job.giveUpForMemory();
    }
  }

  private Engine engineFor(Settings settings) {
    if (engines.size() > MOST_ENGINES) {
      engines.clear();
    }
    return engines.computeIfAbsent(settings, key -> new Engine(key, proofTime));
  }
}
