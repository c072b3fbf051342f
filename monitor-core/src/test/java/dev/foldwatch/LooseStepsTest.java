package dev.foldwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a monitor makes of steps that end 5 to 30 tolerances from their root. */
class LooseStepsTest {
  private static final double ATOL = 1e-4;
  private static final StepChecker DECAY =
      StepChecker.builder(RungeKutta.named("backward-euler"), (t, y, dydt) -> dydt[0] = -y[0])
          .tolerances(0, ATOL)
          .build();

  @TempDir Path folder;

  /** Takes steps of 1 from t = 0, each of which misses its root by so many tolerances. */
  private static void run(StepMonitor monitor, String name, double... distances) {
    Watch watch = monitor.watch(name, DECAY);
    double x = 1;
    for (int k = 0; k < distances.length; k++) {
      double y = x / 2 + distances[k] * ATOL;
      watch.step(k, new double[] {x}, 1, new double[] {y});
      x = y;
    }
  }

  @Test
  void theyAreCountedAndLeaveTheRunClean() throws IOException {
    Path log = folder.resolve("steps.jsonl");
    List<FlaggedStep> heard = new CopyOnWriteArrayList<>();
    try (StepMonitor monitor =
        StepMonitor.builder().log(log).stop(true).listener(heard::add).build()) {
      run(monitor, "decay", 4, 20, -6);
      Summary summary = monitor.summary();

      assertThat(summary.loose()).isEqualTo(2);
      assertThat(summary.isClean()).isTrue();
      assertThat(summary)
          .hasToString(
              "3 steps checked: 3 consistent (2 loose); the loosest is step 2 of decay (t = 1), 20 tolerances from its root");
    }
    assertThat(heard).isEmpty();
    assertThat(Files.readAllLines(log))
        .hasSize(2)
        .noneMatch(line -> line.contains("\"type\":\"step\""));
  }

  @Test
  void theLogNamesTheWorstOfTheRunAndOfEachIntegrator() throws IOException {
    Path log = folder.resolve("steps.jsonl");
    try (StepMonitor monitor = StepMonitor.builder().log(log).build()) {
      run(monitor, "a", 12, 7);
      run(monitor, "b", 0, 8, 25);
      run(monitor, "c", 1);
    }
    JsonNode summary = new ObjectMapper().readTree(Files.readAllLines(log).get(1));

    assertThat(summary.findValuesAsText("loose")).containsExactly("4", "2", "2", "0");
    assertThat(summary.at("/worstLoose/integrator").asText()).isEqualTo("b");
    assertThat(summary.at("/worstLoose/step").asInt()).isEqualTo(3);
    assertThat(summary.at("/worstLoose/t").asDouble()).isEqualTo(2);
    assertThat(summary.at("/worstLoose/distance").asDouble()).isCloseTo(25, within(0.01));
    assertThat(summary.at("/integrators/0/worstLoose/distance").asDouble())
        .isCloseTo(12, within(0.01));
    assertThat(summary.at("/integrators/2").has("worstLoose")).isFalse();
  }

  @Test
  void aStepPastThirtyTolerancesIsFlaggedAndNotLoose() {
    try (StepMonitor monitor = StepMonitor.builder().build()) {
      run(monitor, "decay", 31, 0);

      assertThat(monitor.summary().loose()).isZero();
      assertThat(monitor.summary()).hasToString("2 steps checked: 1 consistent, 1 off-branch");
    }
  }
}
