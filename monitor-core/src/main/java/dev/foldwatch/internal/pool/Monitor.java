package dev.foldwatch.internal.pool;

import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.Isolation;
import dev.foldwatch.Overflow;
import dev.foldwatch.StepMonitor;
import dev.foldwatch.Summary;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.isolation.Isolator;
import dev.foldwatch.internal.isolation.Snapshots;
import dev.foldwatch.internal.log.Records;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** The machinery behind {@link StepMonitor}, which the agent and the audit use directly. */
public final class Monitor {
  /** After a signal such as SIGTERM, whoever sent it will not wait much longer than this. */
  private static final Duration AFTER_SIGNAL = Duration.ofSeconds(5);

  private static final int MOST_TRIALS = 100;

  private static Function<Object, Monitor> unwrapper = Monitor.class::cast;

  final int sample;
  final boolean stops;

  private final Overflow overflow;
  private final Isolation isolation;
  private final Duration deadline;
  private final JobRing ring;
  private final Ledger ledger;
  private final Crew crew;
  private final Reporter reporter;
  private final Thread atExit = new Thread(this::closeAtExit, "foldwatch-exit");
  private final List<Runnable> lastWords = new CopyOnWriteArrayList<>();
  private volatile boolean closed;
  private volatile boolean exiting;
  private volatile long stuckAt = -1;

  private Monitor(MonitorOptions options, @Nullable OutputStream log, Logger logger) {
    sample = options.sample;
    stops = options.stop;
    overflow = options.overflow;
    isolation = options.isolation;
    deadline = options.deadline;
    ring = new JobRing(options.queue);
    ledger = new Ledger(options, log, logger);
    crew =
        new Crew(
            options.workers,
            deadline,
            () -> new Worker(ring, this::wakeReporter, ledger::wantsDetail));
    reporter = new Reporter(ring, crew, ledger, () -> lastWords.forEach(Runnable::run));
  }

  public static Monitor start(MonitorOptions options, @Nullable OutputStream log, Logger logger) {
    Monitor monitor = new Monitor(options, log, logger);
    Runtime.getRuntime().addShutdownHook(monitor.atExit);
    monitor.crew.start();
    monitor.reporter.start();
    return monitor;
  }

  /** Lets other modules reach inside a {@link StepMonitor}, which has no public way in. */
  public static void unwrapWith(Function<Object, Monitor> function) {
    unwrapper = function;
  }

  public static Monitor inside(StepMonitor monitor) {
    return unwrapper.apply(monitor);
  }

  /** Whether this is a worker, whose calls of the host's methods are no steps of the host. */
  public static boolean isWorker(Thread thread) {
    return thread instanceof Worker;
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Runs an action after the last step is reported, and before the summary. */
  public void beforeSummary(Runnable action) {
    lastWords.add(action);
  }

  /**
   * Starts a test of one set-up. The subject begins the warning, such as "The hook a.properties".
   */
  public FitTrial trial(String subject, Settings settings) {
    FitTrial trial = new FitTrial(ledger, subject, settings);
    if (lastWords.size() < MOST_TRIALS) {
      beforeSummary(trial::conclude);
    }
    return trial;
  }

  /** Opens a feed for an integrator that is a set-up of its own. */
  public Feed open(String name, Settings settings) {
    ledger.describe(Records.describe(name, settings));
    return open(name, settings, trial("The set-up of " + name, settings));
  }

  public Feed open(String name, Settings settings, FitTrial trial) {
    return new Feed(this, new Feed.Source(ledger.open(name, settings.method()), settings, trial));
  }

  /** Makes the isolator for models that are entered through the given methods. */
  public Isolator isolator(List<Method> entries, Consumer<Class<?>> opener) {
    return new Isolator(isolation, entries, opener, ledger::notice);
  }

  /** Captures a model's functions anew at each call. */
  public Supplier<Captured> isolate(Model model) {
    Snapshots snapshots = isolator(Model.entries(), type -> {}).newSnapshots();
    return () -> Captured.of(model, snapshots);
  }

  /**
   * False while the JVM exits, when a simulation may still be running and must not be disturbed.
   */
  boolean isOpen() {
    if (closed && !exiting) {
      throw new IllegalStateException(
          "The monitor is closed. Hand over all steps before closing it.");
    }
    return !closed;
  }

  void submit(Job job) {
    if (!ring.offer(job)) {
      // A verdict that is already known is never dropped.
      boolean waits = overflow == Overflow.WAIT || job.done;
      AtomicBoolean added = new AtomicBoolean();
      if (waits) {
        await(() -> closed || (added.compareAndSet(false, ring.offer(job)) && added.get()));
      }
      if (!added.get()) {
        ledger.unchecked(job.source.tally(), 1, 0);
      }
    }
  }

  private void wakeReporter() {
    LockSupport.unpark(reporter);
  }

  /**
   * Waits for a condition, for as long as the reporter lives. It keeps the thread's interrupt flag.
   */
  private void await(BooleanSupplier condition) {
    boolean interrupted = false;
    long beats = reporter.beats();
    long since = System.nanoTime();
    for (long nap = 50_000;
        beats != stuckAt && !condition.getAsBoolean();
        nap = min(2 * nap, 2_000_000)) {
      crew.wake();
      wakeReporter();
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(nap);
      if (reporter.beats() != beats) {
        beats = reporter.beats();
        since = System.nanoTime();
      } else if (System.nanoTime() - since > max(deadline.toNanos(), AFTER_SIGNAL.toNanos())) {
        stuckAt = beats;
        ledger.problem(
            "A listener or the log has not returned within the deadline, so steps are dropped.");
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits for the steps handed over so far, unless a listener asks, and returns the counts. */
  public Summary summary() {
    long added = ring.added();
    await(() -> ring.removed() >= added || Thread.currentThread().equals(reporter));
    return ledger.summary();
  }

  public void close() {
    finish(() -> false);
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException alreadyExiting) {
      exiting = true;
    }
  }

  private void closeAtExit() {
    exiting = true;
    boolean signalled =
        Thread.getAllStackTraces().keySet().stream()
            .anyMatch(thread -> thread.getName().matches("SIG\\w+ handler"));
    long start = System.nanoTime();
    finish(() -> signalled && System.nanoTime() - start > AFTER_SIGNAL.toNanos());
  }

  private void finish(BooleanSupplier outOfTime) {
    closed = true;
    ring.close();
    reporter.finish();
    await(
        () -> {
          if (outOfTime.getAsBoolean()) {
            reporter.hurry();
          }
          return !reporter.isAlive() || Thread.currentThread().equals(reporter);
        });
  }
}
