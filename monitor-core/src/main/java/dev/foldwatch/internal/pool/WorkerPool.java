package dev.foldwatch.internal.pool;

import dev.foldwatch.internal.text.Numbers;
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
  private final Map<Worker, RunningStep> running = new HashMap<>();
  private final RunningClock clock = new RunningClock(System::nanoTime);
  private final int size;
  private int missesInARow;
  private boolean gaveUp;

  private record RunningStep(Worker.Place place, long since) {}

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

  /**
   * Notes a step that met the deadline. This and {@link #enforceDeadline} are for the reporter's
   * thread.
   */
  void deadlineMet() {
    missesInARow = 0;
  }

  /**
   * Ends the steps that are overdue; and all the oldest batch's at once, if the model only ever
   * hangs.
   */
  void enforceDeadline(Batch oldest) {
    if (gaveUp) {
      oldest.prepare();
      for (int k = oldest.reported; k < oldest.size(); k++) {
        oldest.abandon(
            k,
            "the model hung in too many workers, so no more steps are tried. Use the inline isolation");
      }
      return;
    }
    long now = clock.read();
    for (Worker worker : workers) {
      Worker.Place place = worker.current();
      RunningStep last = running.get(worker);
      if (place == null) {
        running.remove(worker);
      } else if (last == null || !last.place.equals(place)) {
        running.put(worker, new RunningStep(place, now));
      } else if (now - last.since > deadline.toNanos()
          && place.batch().abandon(place.step(), overdue())) {
        replace(worker);
      }
    }
  }

  private String overdue() {
    return "its worker passed the deadline of "
        + Numbers.brief(deadline.toMillis() / 1000.0)
        + " s. If the model is slow, raise the deadline; if it hangs, use the inline isolation";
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
