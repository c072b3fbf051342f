package dev.foldwatch;

import static dev.foldwatch.Models.at;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StepMonitorTest {
  private static final StepChecker QUADRATIC =
      Models.checker("backward-euler", (t, y, dydt) -> dydt[0] = y[0] * y[0]);

  @TempDir Path folder;

  private final List<FlaggedStep> flagged = new CopyOnWriteArrayList<>();

  private StepMonitor.Builder builder() {
    return StepMonitor.builder().log(folder.resolve("new/steps.jsonl")).listener(flagged::add);
  }

  private List<JsonNode> records(String type) throws IOException {
    try (var lines =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(folder.resolve("new/steps.jsonl").toFile())) {
      return lines.readAll().stream()
          .filter(record -> record.get("type").asText().equals(type))
          .toList();
    }
  }

  private static void good(Watch watch) {
    watch.step(0, at(1), 0.16, at(1.25));
  }

  private static void wrongRoot(Watch watch) {
    watch.step(0, at(1), 0.16, at(5));
  }

  @Test
  void flaggedStepsArriveInOrderAndAllAreCounted() throws IOException {
    try (StepMonitor monitor = builder().workers(3).queue(4).build()) {
      Watch watch = monitor.watch("a \"b\"\n", QUADRATIC);
      for (int step = 1; step <= 300; step++) {
        watch.step(step, at(1), step % 100 == 0 ? 0.3 : 0.16, at(step % 7 == 0 ? 5 : 1.25));
      }
    }
    assertThat(flagged).extracting(FlaggedStep::step).hasSize(45).isSorted().startsWith(7L, 14L);
    assertThat(flagged.get(0).toString())
        .contains("Step 7", "t = 7", "other-root", "principal root has 1.25")
        .doesNotContain("\n");
    assertThat(records("run"))
        .singleElement()
        .satisfies(
            run -> assertThat(run.at("/watched/0/method").asText()).isEqualTo("backward-euler"));
    assertThat(records("summary").get(0).toString())
        .contains(
            "\"checked\":300,\"consistent\":255,\"off-branch\":42,\"invalid-step\":3,\"undecided\":0,\"dropped\":0");
    JsonNode invalid = records("step").get(14);
    assertThat(invalid.get("integrator").asText()).isEqualTo("a \"b\"\n");
    assertThat(invalid.get("criticalStep").asDouble()).isCloseTo(0.25, within(1e-7));
    assertThat(invalid.at("/branch/y/" + invalid.at("/branch/folds/0").asInt() + "/0").asDouble())
        .isCloseTo(2, within(1e-3));
  }

  @Test
  void aWrappedSolverMayWorkInPlace() {
    try (StepMonitor monitor = builder().build()) {
      StepSolver solver =
          monitor
              .watch("solver", QUADRATIC)
              .wrap(
                  (t, x, h) -> {
                    x[0] = (1 - sqrt(1 - 4 * h * x[0])) / (2 * h);
                    return x;
                  });
      assertThat(solver.solve(0, at(1), 0.16)[0]).isCloseTo(1.25, within(1e-14));
      assertThat(monitor.summary().isClean()).isTrue();
    }
  }

  @Test
  void theLogsDetailIsBoundedAndItsCountsAreNot() throws IOException {
    try (StepMonitor monitor = builder().fullRecords(2).maxRecords(5).build()) {
      Watch watch = monitor.watch("flood", QUADRATIC);
      IntStream.range(0, 20).forEach(step -> wrongRoot(watch));
    }
    assertThat(records("step"))
        .extracting(record -> record.has("x") && record.has("branch"))
        .containsExactly(true, true, false, false, false);
    assertThat(records("summary").get(0).get("off-branch").asInt()).isEqualTo(20);
  }

  @Test
  void aSecondRunIsAppendedAfterATornLine() throws IOException {
    Path log = Files.writeString(folder.resolve("old.jsonl"), "{\"type\":\"st");
    StepMonitor.builder().log(log).build().close();
    assertThat(Files.readAllLines(log)).hasSize(3).startsWith("{\"type\":\"st");
  }

  @Test
  void samplingAndDroppingAreCounted() {
    CountDownLatch release = new CountDownLatch(1);
    StepChecker slow =
        Models.checker(
            "backward-euler",
            (t, y, dydt) -> {
              await(release);
              dydt[0] = y[0] * y[0];
            });
    try (StepMonitor monitor =
        builder().queue(2).overflow(Overflow.DROP).sample(2).isolation(Isolation.SHARED).build()) {
      Watch watch = monitor.watch("hurried", slow);
      IntStream.range(0, 20).forEach(step -> good(watch));
      release.countDown();
      Summary summary = monitor.summary();
      assertThat(List.of(summary.checked(), summary.dropped(), summary.skipped()))
          .containsExactly(2L, 8L, 10L);
      assertThat(summary.isClean()).isFalse();
    }
  }

  private static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Test
  void stopThrowsAtTheBadStepItself() {
    try (StepMonitor monitor = builder().stop(true).build()) {
      Watch watch = monitor.watch("strict", QUADRATIC);
      good(watch);
      assertThatThrownBy(() -> wrongRoot(watch))
          .isInstanceOfSatisfying(
              BadStepException.class, e -> assertThat(e.step().step()).isEqualTo(2));
    }
    assertThat(flagged).hasSize(1);
  }

  @Test
  void thePoolOutlivesModelsThatThrowOrHangAndListenersThatThrow() {
    StepChecker moody =
        Models.checker(
            "backward-euler",
            (t, y, dydt) -> {
              if (t >= 2) {
                await(new CountDownLatch(1));
              } else if (t >= 1) {
                throw new StackOverflowError();
              }
              dydt[0] = y[0] * y[0];
            });
    StepMonitor.Builder builder =
        builder().workers(1).isolation(Isolation.SHARED).deadline(Duration.ofSeconds(2));
    try (StepMonitor monitor =
        builder.listener(step -> step.result().criticalStep().orElseThrow()).build()) {
      Watch watch = monitor.watch("moody", moody);
      for (double t : at(1, 0, 2, 0)) {
        watch.step(t, at(1), 0.16, at(1.25));
      }
      assertThat(monitor.summary().count(Verdict.CONSISTENT)).isEqualTo(2);
    }
    assertThat(flagged)
        .extracting(step -> step.result().cause().orElseThrow())
        .containsExactly(Cause.MODEL_THREW, Cause.DEADLINE);
  }

  @Test
  void theMonitorKeepsTheHistoryAndForgetsItAtAJump() {
    try (StepMonitor monitor = builder().build()) {
      Watch watch = monitor.watch("bdf", Models.checker("bdf-2", (t, y, dydt) -> dydt[0] = -y[0]));
      watch.step(0, at(8), 1, at(4));
      watch.step(1, at(4), 1, at(1.6));
      watch.step(2, at(4), 1, at(1.6));
      watch.restart();
      watch.step(3, at(1.6), 1, at(0.48));
    }
    assertThat(flagged)
        .extracting(step -> step.result().principal().orElseThrow()[0])
        .containsExactly(2.0, 0.8);
  }

  @Test
  void stepsOfAnotherMethodAreNoticedEvenWithinTolerance() throws IOException {
    try (StepMonitor monitor = builder().build()) {
      Watch watch =
          monitor.watch(
              "mislabelled",
              Models.checker("backward-euler", (t, y, dydt) -> dydt[0] = -y[0] * y[0]));
      double x = 1;
      for (int step = 0; step < 4; step++) {
        double h = 0.01;
        double y = (sqrt(1 + 2 * h * (x - h / 2 * x * x)) - 1) / h;
        watch.step(step * h, at(x), h, at(y));
        x = y;
      }
    }
    assertThat(flagged).isEmpty();
    assertThat(records("summary").get(0).at("/problems/0").asText())
        .contains("probably wrong", "They fit trapezoidal");
  }

  @Test
  void aSolverThatKeepsToALowerOrderIsNotMislabelled() throws IOException {
    try (StepMonitor monitor = builder().build()) {
      Watch watch =
          monitor.watch("cautious", Models.checker("bdf-3", (t, y, dydt) -> dydt[0] = -y[0]));
      double[] x = {1};
      for (int step = 0; step < 10; step++) {
        x = watch.wrap((t, from, h) -> at(from[0] / (1 + h))).solve(step / 128.0, x, 1 / 128.0);
      }
    }
    assertThat(records("summary").get(0).toString())
        .contains("\"consistent\":10", "\"problems\":[]");
  }

  @Test
  void aClosedMonitorRefusesSteps() {
    StepMonitor monitor = builder().build();
    Watch watch = monitor.watch("late", QUADRATIC);
    monitor.close();
    monitor.close();
    assertThatThrownBy(() -> good(watch)).isInstanceOf(IllegalStateException.class);
    assertThat(monitor.summary().isClean()).isFalse();
  }

  @Test
  void usersMayCopyTheModelThemselves() {
    double[] rate = {0};
    try (StepMonitor monitor = builder().build()) {
      Watch watch =
          monitor.watch(
              "own copy",
              () -> {
                double now = rate[0];
                return Models.checker("backward-euler", (t, y, dydt) -> dydt[0] = -now * y[0]);
              });
      for (; rate[0] < 50; rate[0]++) {
        watch.step(0, at(1), 1, at(1 / (1 + rate[0])));
      }
      assertThat(monitor.summary().count(Verdict.CONSISTENT)).isEqualTo(50);
    }
  }
}
