package dev.foldwatch.agent.internal;

import dev.foldwatch.Isolation;
import dev.foldwatch.Overflow;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.pool.MonitorOptions;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The text after {@code -javaagent:foldwatch-agent.jar=}: options of the form name=value, with
 * commas between.
 */
final class AgentOptions {
  private static final String NAMES =
      "hooks, log, discover, workers, queue, overflow, sample, stop, deadline, isolation, budget, prove, fullRecords, maxRecords";

  final List<Path> hooks = new ArrayList<>();
  final MonitorOptions monitor = new MonitorOptions();
  Path log = Path.of("steps.jsonl");
  int budget = Settings.DEFAULT_BUDGET;
  boolean prove;
  boolean discover;

  /** Where the hook that is discovered goes, beside the console. */
  @Nullable Path discovered;

  private AgentOptions() {}

  static AgentOptions parse(String text) {
    AgentOptions options = new AgentOptions();
    Set<String> seen = new HashSet<>();
    for (String option : text.split(",", -1)) {
      String[] parts = option.split("=", 2);
      String name = parts[0].strip();
      if (!seen.add(name) && !name.equals("hooks") && !option.isBlank()) {
        throw new IllegalArgumentException(
            "The agent option '" + name + "' is given twice. Keep one.");
      }
      try {
        if (!option.isBlank()) {
          options.set(name, parts.length == 1 ? "" : parts[1].strip());
        }
      } catch (IllegalArgumentException wrong) {
        throw new IllegalArgumentException(
            "The agent option '" + option + "' is wrong: " + wrong.getMessage(), wrong);
      }
    }
    if (options.hooks.stream().map(path -> path.toAbsolutePath().normalize()).distinct().count()
        < options.hooks.size()) {
      throw new IllegalArgumentException(
          "The agent option 'hooks' names a file twice, which would count its steps twice. Keep one.");
    }
    if (options.discover && seen.size() > 1) {
      throw new IllegalArgumentException(
          "The agent option 'discover' checks no steps. Give it alone.");
    }
    return options;
  }

  private void set(String name, String value) {
    switch (name) {
      case "hooks" ->
          Arrays.stream(value.split(File.pathSeparator, -1))
              .map(AgentOptions::path)
              .forEach(hooks::add);
      case "log" -> log = path(value);
      case "discover" -> {
        discovered = value.matches("(?i)|true|false") ? null : path(value);
        discover = discovered != null || flag(value);
      }
      case "workers" -> monitor.workers(whole(value));
      case "queue" -> monitor.queue(whole(value));
      case "overflow" -> monitor.overflow(choice(value, Overflow.values()));
      case "sample" -> monitor.sample(whole(value));
      case "prove" -> prove = flag(value);
      case "stop" -> monitor.stop(flag(value));
      case "deadline" -> monitor.deadline(seconds(value));
      case "isolation" -> monitor.isolation(choice(value, Isolation.values()));
      case "budget" ->
          budget =
              Settings.ofResidual("", Tolerance.DEFAULT, List.of())
                  .withBudget(whole(value))
                  .budget();
      case "fullRecords" -> monitor.fullRecords(whole(value));
      case "maxRecords" -> monitor.maxRecords(whole(value));
      default ->
          throw new IllegalArgumentException(
              "there is no such option. Use " + NAMES + ". For several hook files, repeat hooks=.");
    }
  }

  private static Path path(String value) {
    if (value.isEmpty()) {
      throw new IllegalArgumentException("give a file after the = sign.");
    }
    return Path.of(value);
  }

  private static int whole(String value) {
    if (!value.matches("-?\\d{1,9}")) {
      throw new IllegalArgumentException("give a whole number.");
    }
    return Integer.parseInt(value);
  }

  private static Duration seconds(String value) {
    if (!value.matches("\\d{1,9}(\\.\\d+)?")) {
      throw new IllegalArgumentException("give a number of seconds.");
    }
    return Duration.ofMillis(Math.round(1000 * Double.parseDouble(value)));
  }

  private static boolean flag(String value) {
    return value.isEmpty() || choice(value, new Boolean[] {true, false});
  }

  private static <T> T choice(String value, T[] choices) {
    return Arrays.stream(choices)
        .filter(choice -> choice.toString().equalsIgnoreCase(value))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "give one of " + Arrays.toString(choices).toLowerCase(Locale.ROOT) + "."));
  }
}
