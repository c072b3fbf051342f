package dev.foldwatch.internal.pool;

import dev.foldwatch.Cause;
import dev.foldwatch.internal.check.Numbers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** The workers, and the deadline that replaces one whose model hangs. */
final class WorkerPool {
  /**
   * After this many steps in a row miss the deadline, or leave a thread stuck, no more are tried.
   */
  private static final int MOST_MISSES = 3;

  private final Supplier<Worker> newWorker;
  private final Duration deadline;
  private final List<Worker> workers = new CopyOnWriteArrayList<>();
  private final List<Worker> abandoned = new ArrayList<>();
  private final Map<Worker, RunningJob> running = new HashMap<>();
  private final RunningClock clock = new RunningClock(System::nanoTime);
  private final int size;
  private int missesInARow;
  private boolean gaveUp;

  private record RunningJob(Job job, long since) {}

  WorkerPool(int size, Duration deadline, Supplier<Worker> newWorker) {
    this.size = size;
    this.newWorker = newWorker;
    this.deadline = deadline;
  }

  void start() {
    while (workers.size() < size) {
      Worker worker = newWorker.get();
      workers.add(worker);
      worker.start();
    }
  }

  void wake() {
    workers.forEach(LockSupport::unpark);
  }

  void shutDown() {
    workers.forEach(Worker::shutDown);
  }

  /** Notes a reported job. This and {@link #enforceDeadline} are for the reporter's thread. */
  void reported(Job job) {
    if (missesInARow > 0 && job.finding().cause().filter(Cause.DEADLINE::equals).isEmpty()) {
      missesInARow = 0;
    }
  }

  /** Ends the jobs that are overdue; and the oldest one at once, if the model only ever hangs. */
  void enforceDeadline(Job oldest) {
    if (gaveUp) {
      oldest.abandon(
          "the model hung in too many workers, so no more steps are tried. Use the inline isolation");
      return;
    }
    long now = clock.read();
    for (Worker worker : workers) {
      Job job = worker.current();
      RunningJob last = running.get(worker);
      if (job != null && (last == null || last.job != job)) {
        running.put(worker, new RunningJob(job, now));
      } else if (job != null
          && last != null
          && !job.done
          && now - last.since > deadline.toNanos()) {
        job.abandon(
            "its worker passed the deadline of "
                + Numbers.brief(deadline.toMillis() / 1000.0)
                + " s. If the model is slow, raise the deadline; if it hangs, use the inline isolation");
        replace(worker);
      }
    }
  }

  private void replace(Worker worker) {
    worker.shutDown();
    worker.interrupt();
    workers.remove(worker);
    running.remove(worker);
    abandoned.removeIf(earlier -> !earlier.isAlive());
    abandoned.add(worker);
    gaveUp = ++missesInARow >= MOST_MISSES || abandoned.size() >= MOST_MISSES + size;
    if (gaveUp) {
      shutDown();
    } else {
      start();
    }
  }
}
