package dev.foldwatch.agent.internal.discover;

import static java.lang.Math.max;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Searches the record when the host has ended, and tells the user what was found. */
final class Conclusion {
  /** A method that is no model may never return, so each gets only so long... */
  private static final Duration EACH = Duration.ofSeconds(20);

  /** ...and no more are begun after this. */
  private static final Duration ALL = Duration.ofMinutes(2);

  /** So many proposals meet all methods. */
  private static final int FINALISTS = 10;

  private static final int SHOWN = 8;

  /** The name of the threads that call the host's models. */
  static final String THREAD = "foldwatch-discover";

  private final Recorder recorder;
  private final @Nullable Path file;
  private final Logger logger;
  private long deadline = System.nanoTime() + ALL.toNanos();
  private int untried;

  Conclusion(Recorder recorder, @Nullable Path file, Logger logger) {
    this.recorder = recorder;
    this.file = file;
    this.logger = logger;
  }

  /** Takes what stops those threads' output, and says whether it could. */
  void draw(BooleanSupplier guardOutput) {
    boolean isGuarded = guardOutput.getAsBoolean();
    // Without continuity, any two states might be paired. Only many digits rule that out.
    Optional<Fit> best =
        searchAll(true, isGuarded)
            .filter(fit -> !(fit.mayBeChance() && HookText.isDraft(fit)))
            .or(() -> searchAll(false, isGuarded).filter(Fit::isSure));
    if (best.isEmpty()) {
      logger.warn("No hook was found. {}", whatIsMissing());
    } else if (best.get().isExplicit()) {
      logger.warn(
          "The solver is explicit, so it has no root to choose and needs no hook. In {}, {}.",
          best.get().proposal().site().method,
          HookText.tally(best.get()));
    } else {
      String hook = HookText.of(best.get());
      String step = describe(best.get().proposal().site());
      if (HookText.isDraft(best.get())) {
        logger.warn(
            "The step may be {}, but no hook could be confirmed. A draft:\n\n{}", step, hook);
      } else {
        logger.info("The step is {}. Its hook file:\n\n{}", step, hook);
      }
      if (file != null) {
        write(file, hook);
      }
    }
  }

  /** Models that may have effects outside their copies are called only if no other fits. */
  private Optional<Fit> searchAll(boolean continuous, boolean isGuarded) {
    return search(continuous, false)
        .or(() -> isGuarded ? search(continuous, true) : Optional.empty());
  }

  /** Goes through the kinds of model until one fits surely. */
  private Optional<Fit> search(boolean continuous, boolean withEffects) {
    List<Fit> fits = new ArrayList<>();
    for (ModelLine.Kind kind : ModelLine.Kind.values()) {
      if (fits.stream().noneMatch(Fit::isSure)) {
        search(
                continuous,
                model -> model.kind() == kind && model.trial().mayHaveEffects() == withEffects)
            .ifPresent(fits::add);
      }
    }
    return fits.stream().max(Comparator.comparing(Search::rank));
  }

  private Optional<Fit> search(boolean continuous, Predicate<ModelLine> kind) {
    List<Fit> fits = new ArrayList<>();
    for (Site site :
        recorder.sites.stream()
            .sorted(Comparator.comparing(site -> -site.samples.size()))
            .toList()) {
      site.samples.stream()
          .flatMap(sample -> sample.models().keySet().stream())
          .distinct()
          .filter(model -> isMostlyCalled(site, model))
          .filter(kind)
          .forEach(model -> fits.addAll(inTime(() -> Search.screen(site, model, continuous))));
    }
    // Of a step and a method that only wraps it, the outer one has the last word on what is
    // accepted.
    Comparator<Fit> worseFirst =
        Comparator.comparing(Search::rank)
            .thenComparing(fit -> -fit.proposal().steps().get(0).sample().enclosing().size());
    deadline = max(deadline, System.nanoTime() + EACH.toNanos());
    return fits.stream()
        .sorted(worseFirst.reversed())
        .limit(FINALISTS)
        .flatMap(fit -> inTime(() -> Search.decide(fit.proposal())).stream())
        .max(worseFirst);
  }

  private static boolean isMostlyCalled(Site site, ModelLine model) {
    return 2 * site.samples.stream().filter(sample -> sample.models().containsKey(model)).count()
        >= site.samples.size();
  }

  private List<Fit> inTime(Callable<List<Fit>> search) {
    FutureTask<List<Fit>> task = new FutureTask<>(search);
    try {
      if (System.nanoTime() - deadline < 0) {
        Thread thread = new Thread(task, THREAD);
        thread.setDaemon(true);
        thread.start();
        return task.get(EACH.toSeconds(), TimeUnit.SECONDS);
      }
    } catch (ExecutionException | TimeoutException failed) {
      task.cancel(true);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    untried++;
    return List.of();
  }

  private String whatIsMissing() {
    List<Site> models = ran(site -> site.isModel);
    List<Site> steps =
        ran(site -> site.samples.stream().anyMatch(sample -> !sample.models().isEmpty()));
    List<Site> lost = ran(recorder.lines.outOfReach::contains);
    String reason =
        models.isEmpty()
            ? "No method ran that takes a state as a double or a double[], and gives as many numbers. If the program took steps, its model needs a hook in Java."
            : steps.isEmpty()
                ? "A model ran, but no method that is called once a step leads to it."
                : "No values in reach of a method's calls, taken as t, x, h and y, solve a known method's equation. One of them may be only a local variable, or lie in a map or a vector object, which a hook in Java can read.";
    return reason
        + (untried == 0
            ? ""
            : " " + Numbers.count(untried, "model") + " failed or could not be tried in time.")
        + (recorder.budget.isSpent()
            ? " The record was full, so raise -Xmx or shorten the set-up."
            : "")
        + list("Shaped like a model", models)
        + list("Out of any hook file's reach", steps.isEmpty() ? lost : List.of())
        + list("Tried as the step", steps);
  }

  private List<Site> ran(Predicate<Site> test) {
    return recorder.sites.stream()
        .filter(site -> site.calls > 0 && test.test(site))
        .sorted(Comparator.comparing(site -> -site.calls))
        .toList();
  }

  private static String list(String title, List<Site> sites) {
    return sites.isEmpty()
        ? ""
        : sites.stream()
            .limit(SHOWN)
            .map(Conclusion::describe)
            .collect(Collectors.joining("\n  ", "\n" + title + ":\n  ", ""));
  }

  private static String describe(Site site) {
    return site.method + ", " + Numbers.count(site.calls, "call");
  }

  /** A file that holds something else is kept under another name. */
  private void write(Path path, String hook) {
    try {
      byte[] bytes = hook.getBytes(UTF_8);
      if (Files.isRegularFile(path)
          && Files.size(path) > 0
          && (Files.size(path) != bytes.length
              || !Arrays.equals(Files.readAllBytes(path), bytes))) {
        Path kept =
            IntStream.iterate(1, k -> k + 1)
                .mapToObj(k -> path.resolveSibling(path.getFileName() + "." + k))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        logger.info("The earlier file is kept as {}.", Files.copy(path, kept));
      }
      Files.write(path, bytes);
      logger.info("It is saved. Run again with hooks={}", path);
    } catch (IOException e) {
      logger.error(
          "{} cannot be written ({}). Copy the hook from above.",
          path,
          Numbers.oneLine(e.toString()));
    }
  }
}
