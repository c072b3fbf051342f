package dev.foldwatch.internal.pool;

import static java.lang.Math.min;

import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Settings;
import java.util.IdentityHashMap;
import java.util.concurrent.atomic.AtomicReference;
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

  private final JobRing ring;
  private final Runnable wakeReporter;
  private final BooleanSupplier wantsDetail;
  private final IdentityHashMap<Settings, Engine> engines = new IdentityHashMap<>();
  private final AtomicReference<@Nullable Job> current = new AtomicReference<>();
  private volatile boolean shuttingDown;

  Worker(JobRing ring, Runnable wakeReporter, BooleanSupplier wantsDetail) {
    super("foldwatch-worker");
    this.ring = ring;
    this.wakeReporter = wakeReporter;
    this.wantsDetail = wantsDetail;
    setDaemon(true);
  }

  @Nullable Job current() {
    return current.get();
  }

  /** Lets the thread end as soon as its model returns. */
  void shutDown() {
    shuttingDown = true;
    LockSupport.unpark(this);
  }

  @Override
  public void run() {
    long sleep = SHORTEST_SLEEP;
    int unreported = 0;
    while (!shuttingDown) {
      Job job = ring.claim();
      if (job != null) {
        current.lazySet(job);
        check(job);
        sleep = SHORTEST_SLEEP;
        unreported++;
      }
      if (unreported > (job == null ? 0 : 1_000)) {
        unreported = 0;
        wakeReporter.run();
      }
      if (job == null) {
        current.lazySet(null);
        // A model may leave the flag set, and then no sleep would last.
        Thread.interrupted();
        LockSupport.parkNanos(sleep);
        sleep = min(LONGEST_SLEEP, 2 * sleep);
      }
    }
  }

  private void check(Job job) {
    for (long pause = FIRST_PAUSE; pause <= LAST_PAUSE; pause *= 2) {
      try {
        job.run(engineFor(job.source.settings()), wantsDetail.getAsBoolean());
        return;
      } catch (OutOfMemoryError full) {
        engines.clear();
        LockSupport.parkNanos(pause);
      }
    }
    job.giveUpForMemory();
  }

  private Engine engineFor(Settings settings) {
    if (engines.size() > MOST_ENGINES) {
      engines.clear();
    }
    return engines.computeIfAbsent(settings, Engine::new);
  }
}
