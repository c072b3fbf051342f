package dev.foldwatch.cli.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foldwatch.cli.internal.Outcome;
import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.cli.internal.trajectory.Row;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.equation.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditCommandTest {
  private static final Path RUNS = Path.of("src/test/resources/runs");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private static Outcome audit(Path run, Path model, String method, Object... more) {
    return Outcome.of(
        Stream.concat(
                Stream.of("audit", run, "--model", model, "--method", method), Stream.of(more))
            .toArray());
  }

  private Outcome audit(String rows, String model, String method, Object... more)
      throws IOException {
    return audit(
        Files.writeString(folder.resolve("run.csv"), rows),
        Files.writeString(folder.resolve("model.ode"), model),
        method,
        more);
  }

  /** Backward Euler on y' = -y, of which every so-manyth row is saved. */
  private static String decay(int steps, int every, String format) {
    StringBuilder rows = new StringBuilder("t,y\n");
    double t = 0;
    double y = 1;
    for (int step = 0; step <= steps; step++) {
      rows.append(step % every == 0 ? String.format(Locale.ROOT, format, t, y) + "\n" : "");
      double h = 0.1 + 0.01 * (step % 7);
      t += h;
      y /= 1 + h;
    }
    return rows.toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"monod", "pump", "robertson", "van-der-pol", "hires"})
  void flagsExactlyTheLabelledStepsOfSciPysRuns(String name) throws IOException {
    JsonNode expected = JSON.readTree(RUNS.resolve("expected.json").toFile()).get(name);
    Path log = folder.resolve("steps.jsonl");

    Outcome outcome =
        audit(
            RUNS.resolve(name + ".csv"),
            RUNS.resolve(name + ".ode"),
            "radau-iia-5",
            "--rtol",
            expected.get("rtol"),
            "--atol",
            expected.get("atol"),
            "--log",
            log,
            "--json");

    JsonNode result = JSON.readTree(outcome.out());
    var flagged = JSON.createObjectNode();
    result
        .get("flagged")
        .forEach(step -> flagged.set(step.get("step").asText(), step.get("verdict")));
    assertThat((Object) flagged).isEqualTo(expected.get("flagged"));
    assertThat(result.get("checked").asInt()).isEqualTo(expected.get("steps").asInt());
    assertThat(result.get("notes")).isEmpty();
    assertThat(outcome.status()).isEqualTo(flagged.isEmpty() ? 0 : 1);
    assertThat(Files.readAllLines(log))
        .hasSize(2 + flagged.size())
        .last()
        .asString()
        .contains("\"problems\":[]");
  }

  @Test
  void saysOnceWhyRowsDoNotFit() throws IOException {
    String exact = "%s,%s";
    Path log = folder.resolve("steps.jsonl");

    assertMisfit(
        audit(decay(50, 1, exact), "y'=-y", "trapezoidal", "--log", log),
        "they fit backward-euler");
    assertMisfit(
        audit(decay(50, 3, exact), "y'=-y", "backward-euler"), "likely cause is skipped steps");
    assertMisfit(audit(decay(50, 1, "%.2e,%.1e"), "y'=-y", "backward-euler"), "too few digits");
    assertMisfit(
        audit(
            RUNS.resolve("interpolated.csv"),
            RUNS.resolve("interpolated.ode"),
            "radau-iia-5",
            "--rtol",
            1e-3,
            "--atol",
            1e-6),
        "likely cause is interpolated output");
    assertThat(log).doesNotExist();
  }

  private static void assertMisfit(Outcome outcome, String cause) {
    assertThat(outcome.err()).contains("do not fit", cause).hasLineCount(1);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void forceJudgesEachStep() throws IOException {
    Outcome outcome = audit(decay(50, 1, "%s,%s"), "y'=-y", "trapezoidal", "--force");

    assertThat(outcome.out()).contains("50 off-branch", "And 40 more");
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void aFixedStepSolverThatFailsTwiceIsFlaggedTwice() throws IOException {
    StringBuilder rows = new StringBuilder("0 1\n");
    double y = 1;
    for (int step = 1; step <= 20; step++) {
      y *= step % 9 == 0 ? 0.7 : 0.5;
      rows.append(step + " " + y + "\n");
    }

    assertThat(audit(rows.toString(), "y'=-y", "backward-euler").out())
        .contains("2 off-branch", "Step 9 ", "Step 18 ");
  }

  @Test
  void setOverridesAParameter() throws IOException {
    String rows = decay(20, 1, "%s,%s");

    assertThat(audit(rows, "par k=5\ny'=-k*y", "backward-euler", "--set", "K=1").status()).isZero();
    assertThat(audit(rows, "par k=5\ny'=-k*y", "backward-euler", "--set", "c=1").err())
        .contains("no parameter 'c'. It has k.");
  }

  @Test
  void bdfTakesItsOrderFromTheMethodOrAColumn() throws IOException {
    // With h = 1 on y' = -y, order 1 gives y = x/2, and order 2 gives y = (4x - before)/5.
    String rows = "t,y,order\n0,1,\n1,0.5,1\n2,0.2,2\n3,0.06,%d\n";

    assertThat(audit(rows.formatted(2), "y'=-y", "bdf").status()).isZero();
    assertThat(audit(rows.formatted(1), "y'=-y", "bdf").out()).contains("Step 3 ");
    assertThat(audit("0,1\n1,0.5\n2,0.2\n3,0.06", "y'=-y", "bdf-2").status()).isZero();
    assertThat(audit("t,y\n0,1\n1,0.5\n2,0.2\n3,0.1", "y'=-y", "bdf").status()).isZero();
    assertThat(audit("0,1,0\n1,0.5,1\n2,0.2,1", "y'=-y", "bdf").out())
        .contains("Step 2 ", "3 as order");
    assertThat(audit(rows.formatted(0), "y'=-y", "bdf").err()).contains("line 5: the order is 0");
  }

  @Test
  void aJumpIsSkippedAndARepeatedRowIsHarmless() throws IOException {
    Outcome jump = audit("0,1\n1,0.5\n1,4\n2,2", "y'=-y", "backward-euler");

    assertThat(jump.out()).contains("2 consistent, 1 more skipped");
    assertThat(jump.status()).isEqualTo(1);
    assertThat(audit("0,1\n1,0.5\n1,0.5\n2,0.25", "y'=-y", "backward-euler").status()).isZero();
  }

  @Test
  void refusesHalfASetUp() throws IOException {
    String rows = "0,1\n1,0.5";

    assertThat(audit("0,1", "y'=-y", "backward-euler").err()).contains("only one row");
    assertThat(audit(rows, "y'=-y", "backward-euler", "--rtol", 1e-3).err()).contains("Give both");
    assertThat(audit(rows, "y'=-y", "backward-euler", "--rtol", 1e-3, "--atol", "1,2").err())
        .contains("atol has 2 values");
    assertThat(audit(rows, "y'=-y", "backward-euler", "--log", folder.resolve("run.csv")).err())
        .contains("is an input");
  }

  @Property(seed = "1", tries = 30)
  void theSampleDependsOnlyOnTheRunsLength(@ForAll @IntRange(min = 1, max = 3_000) int steps) {
    Sample sample =
        new Sample(
            new Setup(
                Settings.ofResidual("any", Tolerance.DEFAULT, List.of()),
                Model.of((t, y, dydt) -> {}, null),
                Optional.empty(),
                false));
    IntStream.rangeClosed(0, steps).forEach(i -> sample.add(new Row(i, new double[1], 0)));

    assertThat(sample.entries().stream().map(entry -> (int) entry.number()))
        .hasSizeBetween(Math.min(steps, 16), 32)
        .isEqualTo(
            IntStream.rangeClosed(1, steps).filter(i -> Sample.has(i, steps)).boxed().toList());
  }

  @Test
  void looseStepsAreNamedAndLeaveTheRunClean() throws IOException {
    String rows = "t,y\n0,1\n1,0.5\n2,0.252\n3,0.1267";
    Path log = folder.resolve("steps.jsonl");

    Outcome text =
        audit(rows, "y' = -y", "backward-euler", "--rtol=0", "--atol=1e-4", "--log", log);
    Outcome json = audit(rows, "y' = -y", "backward-euler", "--rtol=0", "--atol=1e-4", "--json");

    assertThat(List.of(text, json, Outcome.of("summary", log))).allMatch(one -> one.status() == 0);
    assertThat(List.of(text.out(), Outcome.of("summary", log).out()))
        .allSatisfy(
            out ->
                assertThat(out)
                    .startsWith("Clean")
                    .containsSubsequence(
                        "3 consistent (2 loose); the loosest is step 2 of ",
                        "run.csv (t = 1), 20 tolerances from its root."));
    JsonNode result = JSON.readTree(json.out());
    assertThat(result.get("loose").asInt()).isEqualTo(2);
    assertThat(result.at("/worstLoose/step").asInt()).isEqualTo(2);
    assertThat(result.at("/worstLoose/distance").asDouble()).isBetween(19.99, 20.01);
    assertThat(result.get("flagged")).isEmpty();
  }
}
