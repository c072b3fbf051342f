package dev.foldwatch.internal.pool;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.FlaggedStep;
import dev.foldwatch.Isolation;
import dev.foldwatch.Overflow;
import dev.foldwatch.internal.log.LogWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** A monitor's options, under the names that the builder, the agent and the log all use. */
public final class MonitorOptions {
  private static final int MOST_WORKERS = 1_024;
  private static final int LONGEST_QUEUE = 1 << 24;

  final List<Consumer<FlaggedStep>> listeners = new ArrayList<>();
  int workers = max(1, min(16, Runtime.getRuntime().availableProcessors() - 1));
  int queue = 8_192;
  Overflow overflow = Overflow.WAIT;
  int sample = 1;
  boolean stop;
  boolean exitIsGuarded;
  Duration deadline = Duration.ofSeconds(30);
  Isolation isolation = Isolation.AUTO;
  int fullRecords = LogWriter.FULL_RECORDS;
  int maxRecords = LogWriter.MAX_RECORDS;

  /** Says that {@link ExitGuard} hears of every call that would end the JVM. */
  public void exitIsGuarded() {
    exitIsGuarded = true;
  }

  public void addListener(Consumer<FlaggedStep> listener) {
    listeners.add(requireNonNull(listener));
  }

  public void workers(int count) {
    workers = within("workers", count, 1, MOST_WORKERS);
  }

  public void queue(int steps) {
    queue = within("queue", steps, 1, LONGEST_QUEUE);
  }

  public void overflow(Overflow policy) {
    overflow = requireNonNull(policy);
  }

  public void sample(int every) {
    sample = within("sample", every, 1, Integer.MAX_VALUE);
  }

  public void stop(boolean atBadStep) {
    stop = atBadStep;
  }

  public void deadline(Duration duration) {
    if (duration.compareTo(Duration.ofMillis(1)) < 0
        || duration.compareTo(Duration.ofDays(365)) > 0) {
      throw new IllegalArgumentException("deadline must be from a millisecond to a year.");
    }
    deadline = duration;
  }

  public void isolation(Isolation mode) {
    isolation = requireNonNull(mode);
  }

  public void fullRecords(int count) {
    fullRecords = within("fullRecords", count, 0, Integer.MAX_VALUE);
  }

  public void maxRecords(int count) {
    maxRecords = within("maxRecords", count, 0, Integer.MAX_VALUE);
  }

  private static int within(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          name
              + " is "
              + value
              + ". Give a number from "
              + least
              + (most == Integer.MAX_VALUE ? " up." : " to " + most + "."));
    }
    return value;
  }

  /** The options as the run record lists them. */
  Map<String, Object> describe() {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("workers", workers);
    settings.put("queue", queue);
    settings.put("overflow", overflow.name().toLowerCase(Locale.ROOT));
    settings.put("sample", sample);
    settings.put("stop", stop);
    settings.put("deadline", deadline.toMillis() / 1000.0);
    settings.put("isolation", isolation.name().toLowerCase(Locale.ROOT));
    settings.put("fullRecords", fullRecords);
    settings.put("maxRecords", maxRecords);
    return settings;
  }
}
