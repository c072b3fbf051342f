package dev.foldwatch;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.log.LogFile;
import dev.foldwatch.internal.pool.CapturedModel;
import dev.foldwatch.internal.pool.Monitor;
import dev.foldwatch.internal.pool.MonitorOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Checks the steps of a running simulation on a pool of workers.
 *
 * <pre>{@code
 * try (var monitor = StepMonitor.builder().log(Path.of("steps.jsonl")).build()) {
 *   var watch = monitor.watch("tank", checker);
 *   // after each accepted step:
 *   watch.step(t, x, h, y);
 * }
 * }</pre>
 *
 * <p>A flagged step goes to the listeners, to SLF4J and to the log, in its integrator's order. If
 * the monitor is still open when the JVM exits, it closes itself.
 */
public final class StepMonitor implements AutoCloseable {
  static {
    Monitor.unwrapWith(monitor -> ((StepMonitor) monitor).monitor);
  }

  private final Monitor monitor;

  private StepMonitor(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Starts with the default options, and no log. */
  public static Builder builder() {
    return new Builder();
  }

  /** Watches an integrator whose method and model are the checker's. See {@link Isolation}. */
  public Watch watch(String integrator, StepChecker checker) {
    return new Watch(
        monitor.open(integrator, checker.settings()), monitor.isolate(checker.model()));
  }

  /**
   * Watches an integrator whose model you copy yourself.
   *
   * @param snapshot is called now and at each step, on the simulation thread. It returns a checker
   *     with the same options, on a copy of the model that nothing else uses.
   */
  public Watch watch(String integrator, Supplier<StepChecker> snapshot) {
    return new Watch(
        monitor.open(integrator, snapshot.get().settings()),
        components -> CapturedModel.shared(snapshot.get().model()));
  }

  /** Waits for the steps handed over so far, and returns the counts. */
  public Summary summary() {
    return monitor.summary();
  }

  /** Checks the steps that wait, and writes the summary. Closing again does nothing. */
  @Override
  public void close() {
    monitor.close();
  }

  /** Collects a monitor's options. Each throws {@link IllegalArgumentException} for a bad value. */
  public static final class Builder {
    private final MonitorOptions options = new MonitorOptions();
    private @Nullable Path log;

    private Builder() {}

    /** Appends the run to a JSON Lines file. */
    public Builder log(Path file) {
      log = requireNonNull(file);
      return this;
    }

    /** Adds a listener. It is called on the monitor's own thread, and should return soon. */
    public Builder listener(Consumer<FlaggedStep> listener) {
      options.addListener(listener);
      return this;
    }

    /** Sets the number of workers. The default leaves one processor to the simulation. */
    public Builder workers(int count) {
      options.workers(count);
      return this;
    }

    /** Sets how many steps may wait. The default is 8,192, or fewer if they fill 64 MB. */
    public Builder queue(int steps) {
      options.queue(steps);
      return this;
    }

    /** Says what to do when the queue is full. */
    public Builder overflow(Overflow policy) {
      options.overflow(policy);
      return this;
    }

    /** Checks only the first of every so many steps, and counts the others as skipped. */
    public Builder sample(int every) {
      options.sample(every);
      return this;
    }

    /**
     * Makes the hand-over of a bad step throw {@link BadStepException}. Steps are then checked on
     * the simulation thread, so that it stops at that very step.
     */
    public Builder stop(boolean atBadStep) {
      options.stop(atBadStep);
      return this;
    }

    /**
     * Sets how long a worker may take over one step before it is undecided. The default is 30 s.
     */
    public Builder deadline(Duration duration) {
      options.deadline(duration);
      return this;
    }

    /** Says how the model is kept apart from the simulation. */
    public Builder isolation(Isolation mode) {
      options.isolation(mode);
      return this;
    }

    /** Sets how many step records hold their vectors and branch. The default is 1,000. */
    public Builder fullRecords(int count) {
      options.fullRecords(count);
      return this;
    }

    /** Sets after how many step records only the counts grow. The default is 100,000. */
    public Builder maxRecords(int count) {
      options.maxRecords(count);
      return this;
    }

    /**
     * Starts the monitor.
     *
     * @throws UncheckedIOException if the log cannot be opened
     */
    public StepMonitor build() {
      try {
        OutputStream out = log == null ? null : LogFile.append(log);
        return new StepMonitor(
            Monitor.start(options, out, LoggerFactory.getLogger(StepMonitor.class)));
      } catch (IOException e) {
        throw new UncheckedIOException(
            "The log " + log + " cannot be written. Give a file in a writable folder.", e);
      }
    }
  }
}
