package dev.foldwatch.internal.pool;

import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.Overflow;
import dev.foldwatch.StepMonitor;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.isolation.Entry;
import dev.foldwatch.internal.isolation.Isolator;
import dev.foldwatch.internal.isolation.Opener;
import dev.foldwatch.internal.log.Counts;
import dev.foldwatch.internal.log.Records;
import dev.foldwatch.internal.text.Numbers;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** The implementation of {@link StepMonitor}, which the agent and the audit use directly. */
public final class Monitor {
  /** After a signal such as SIGTERM, whoever sent it will not wait much longer than this. */
  private static final Duration AFTER_SIGNAL = Duration.ofSeconds(5);

  private static final int MOST_FIT_CHECKS = 100;
  private static Function<Object, Monitor> unwrapper = Monitor.class::cast;

  final int sample;
  final boolean stops;
  private final Overflow overflow;
  private final Duration deadline;
  private final BatchQueue queue;
  private final RunReport report;
  private final WorkerPool pool;
  private final Isolator.Policy policy;
  private final Map<List<Object>, Isolator> isolators = new ConcurrentHashMap<>();
  private final Thread atExit = new Thread(this::closeAtExit, "foldwatch-exit");
  private final List<Runnable> beforeSummary = new CopyOnWriteArrayList<>();
  private volatile Reporter reporter;
  private volatile boolean closed;
  private volatile boolean exiting;
  private volatile boolean ended;
  private volatile long stuckAt = -1;

  private Monitor(MonitorOptions options, @Nullable OutputStream log, Logger logger) {
    sample = options.sample;
    stops = options.stop;
    overflow = options.overflow;
    deadline = options.deadline;
    queue = new BatchQueue(options.queue, options.workers);
    report = new RunReport(options, log, logger);
    policy = new Isolator.Policy(options.isolation, options.exitIsGuarded, report::notice);
    pool =
        new WorkerPool(
            options.workers,
            deadline,
            () -> new Worker(queue, this::wakeReporter, report::wantsDetail, deadline));
    reporter = new Reporter(queue, pool, report, this::end);
  }

  public static Monitor start(MonitorOptions options, @Nullable OutputStream log, Logger logger) {
    Monitor monitor = new Monitor(options, log, logger);
    Runtime.getRuntime().addShutdownHook(monitor.atExit);
    monitor.pool.start();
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

  public RunReport report() {
    return report;
  }

  /** Runs an action after the last step is reported, and before the summary. */
  public void beforeSummary(Runnable action) {
    beforeSummary.add(action);
  }

  /**
   * Starts a test of one set-up. The subject begins the warning, such as "The hook a.properties".
   */
  public MethodFitCheck fitCheck(String subject, Settings settings, boolean isHook) {
    // Only a test that is sure to be concluded may hold steps back.
    boolean hasRoom = beforeSummary.size() < MOST_FIT_CHECKS;
    MethodFitCheck fitCheck = new MethodFitCheck(report, subject, settings, isHook && hasRoom);
    if (hasRoom) {
      beforeSummary(fitCheck::conclude);
    }
    return fitCheck;
  }

  /** Opens a submitter for an integrator that is a set-up of its own. */
  public StepSubmitter open(String name, Settings settings) {
    report.describe(Records.describe(name, settings));
    return open(name, settings, fitCheck("The set-up of " + name, settings, false));
  }

  public StepSubmitter open(String name, Settings settings, MethodFitCheck fitCheck) {
    return new StepSubmitter(
        this, new StepSubmitter.Source(report.open(name, settings.method()), settings, fitCheck));
  }

  /** The isolator for models that are entered through the given methods. */
  public Isolator isolator(List<Entry> entries, Opener opener) {
    return isolators.computeIfAbsent(
        List.of(entries, opener), key -> new Isolator(policy, entries, opener));
  }

  /** Captures a model's functions anew at each call. */
  public IntFunction<CapturedModel> isolate(Model model) {
    ModelCapture capture =
        new ModelCapture(
            isolator(Entry.all(Model.entries()), Opener.NONE).newSnapshots(), Model::ofFunctions);
    @Nullable Object[] functions = model.functions();
    return components -> capture.capture(functions, components);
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

  /**
   * Opens a batch as {@link BatchQueue#open} does. If the queue is full, it waits or returns null,
   * as the options say; but a verdict that is already known is never dropped.
   */
  @Nullable Batch openBatch(
      StepSubmitter.Source source,
      int components,
      int wanted,
      Batch.Details first,
      Consumer<Batch> start) {
    @Nullable Batch[] opened = {queue.open(source, components, wanted, first, start)};
    boolean isJudged = first.outcome() instanceof Job job ? job.done : first.outcome() != null;
    if (opened[0] == null && (overflow == Overflow.WAIT || isJudged)) {
      await(
          () -> {
            opened[0] = queue.open(source, components, wanted, first, start);
            return opened[0] != null || closed;
          });
    }
    return opened[0];
  }

  private void wakeReporter() {
    LockSupport.unpark(reporter);
  }

  /** Waits for a condition, for as long as the reporter moves. It keeps the interrupt flag. */
  private void await(BooleanSupplier condition) {
    boolean interrupted = false;
    long progress = reporter.progress();
    RunningClock clock = new RunningClock(System::nanoTime);
    long since = 0;
    for (long sleep = 50_000;
        !condition.getAsBoolean() && reporter.progress() != stuckAt;
        sleep = min(2 * sleep, 2_000_000)) {
      pool.wake();
      wakeReporter();
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(sleep);
      long now = clock.read();
      if (reporter.progress() != progress) {
        progress = reporter.progress();
        since = now;
      } else if (now - since > max(deadline.toNanos(), AFTER_SIGNAL.toNanos())) {
        stuckAt = progress;
        report.problem(
            "A listener or the log has not returned within the deadline, so steps are dropped.");
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits for the steps handed over so far, unless a listener asks, and returns the counts. */
  public Counts summary() {
    long added = queue.sealAll();
    await(() -> queue.removed() >= added || Thread.currentThread() instanceof Reporter);
    return report.summary();
  }

  public void close() {
    closed = true;
    queue.close();
    await(() -> ended || !reporter.isAlive() || Thread.currentThread() instanceof Reporter);
  }

  private void closeAtExit() {
    exiting = true;
    closed = true;
    queue.close();
    boolean signalled =
        Thread.getAllStackTraces().keySet().stream()
            .anyMatch(thread -> thread.getName().matches("SIG\\w+ handler"));
    RunningClock clock = new RunningClock(System::nanoTime);
    await(
        () -> {
          if (report.hasListeners() && reporter.isExiting()) {
            replaceReporter();
          }
          if (signalled && clock.read() > AFTER_SIGNAL.toNanos()) {
            reporter.dropUnchecked();
          }
          return !reporter.isAlive();
        });
  }

  private void replaceReporter() {
    report.disableLastListener();
    Reporter next = new Reporter(queue, pool, report, this::end);
    next.start();
    reporter = next;
    stuckAt = -1;
  }

  /** Ends the run, on the reporter's thread. It may be repeated if memory runs out. */
  private void end() {
    try {
      beforeSummary.forEach(Runnable::run);
    } catch (RuntimeException | LinkageError fault) {
      report.problem("The set-up could not be reviewed: " + Numbers.oneLine(fault.toString()));
    }
    report.finish();
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException alreadyExiting) {
      exiting = true;
    }
    ended = true;
  }
}
