package dev.foldwatch.cli.internal.review;

import static dev.foldwatch.cli.internal.SampleLog.integrator;
import static dev.foldwatch.cli.internal.SampleLog.run;
import static dev.foldwatch.cli.internal.SampleLog.step;
import static dev.foldwatch.cli.internal.SampleLog.summary;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foldwatch.RungeKutta;
import dev.foldwatch.StepChecker;
import dev.foldwatch.StepMonitor;
import dev.foldwatch.Watch;
import dev.foldwatch.cli.internal.Outcome;
import dev.foldwatch.cli.internal.SampleLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryTest {
  @TempDir Path folder;

  private Path log(Object... lines) throws IOException {
    return SampleLog.write(folder.resolve("steps.jsonl"), lines);
  }

  private static JsonNode json(Path log) throws IOException {
    return SampleLog.parse(Outcome.of("summary", log, "--json").out());
  }

  @Test
  void readsWhatTheMonitorWrites() {
    Path log = folder.resolve("steps.jsonl");
    StepChecker decay =
        StepChecker.builder(RungeKutta.named("backward-euler"), (t, y, f) -> f[0] = -y[0]).build();
    try (StepMonitor monitor = StepMonitor.builder().log(log).build()) {
      Watch watch = monitor.watch("decay", decay);
      watch.step(0, new double[] {4}, 1, new double[] {2});
      watch.step(1, new double[] {2}, 1, new double[] {1});
    }
    Outcome outcome = Outcome.of("summary", log);
    assertThat(outcome.status()).isZero();
    assertThat(outcome.out())
        .startsWith("Clean: all 2 steps are consistent.")
        .contains("decay (backward-euler)", "Trust it to its end, t = 2.")
        .doesNotContain("What to change");
  }

  @Test
  void answersWhetherHowFarAndWhatToChange() throws IOException {
    Outcome outcome = Outcome.of("summary", SampleLog.kept(folder));
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out())
        .startsWith("Not clean:")
        .containsSubsequence(
            "quadratic (backward-euler)",
            "Trust it up to t = 0.3, where step 4 is flagged.",
            "u is 8.117462 where the principal root has 1.882538",
            "What to change",
            "Use a step shorter than 0.0307978");
  }

  @Test
  void jsonUsesTheNamesOfTheLog() throws IOException {
    JsonNode run = json(SampleLog.kept(folder)).at("/runs/0");
    assertThat(run.fieldNames())
        .toIterable()
        .contains("log", "run", "started", "clean", "cutOff", "problems", "dropped", "skipped");
    assertThat(Stream.of("checked", "consistent", "off-branch", "invalid-step", "undecided"))
        .map(name -> run.get(name).asInt())
        .containsExactly(23, 20, 1, 1, 1);
    JsonNode quadratic = run.at("/integrators/0");
    assertThat(quadratic.at("/firstFlagged/step").asInt()).isEqualTo(4);
    assertThat(quadratic.get("trustedUntil")).isEqualTo(quadratic.at("/firstFlagged/t"));
    assertThat(quadratic.get("leastCriticalStep").asDouble()).isBetween(0.0307, 0.0309);
  }

  @Test
  void adviceLeadsWithTheFirstCriticalStepSinceLaterStatesAreSuspect() throws IOException {
    Path log = log(run("a"), step("a", "s", 2), step("a", "s", 3).put("criticalStep", 0.001));
    assertThat(json(log).at("/advice/0").asText())
        .startsWith("Use a step shorter than 0.05,")
        .endsWith("need less than 0.001.");
  }

  @ParameterizedTest
  @CsvSource({"dropped, set overflow to wait", "skipped, set sample to 1"})
  void uncheckedStepsAreNeverClean(String count, String remedy) throws IOException {
    Path log = log(run("a"), summary("a", integrator("s", 5, 0).put(count, 2)));
    assertNotClean(log, "Not clean: 2 of 7 steps went unchecked.", remedy);
  }

  @Test
  void cutOffRunIsNeverClean() throws IOException {
    assertNotClean(log(run("a")), "Not clean: the run was cut off.", "Let the run finish");
    assertNotClean(
        log(run("a"), step("a", "s", 3)),
        "Not clean: at least 1 step is flagged.",
        "Do not trust it past t = 0.2");
  }

  @Test
  void runThatCheckedNothingIsNeverClean() throws IOException {
    assertNotClean(log(run("a"), summary("a")), "no step was checked", "Check that the hook");
  }

  @Test
  void runWithProblemsIsNeverClean() throws IOException {
    ObjectNode summary = summary("a", integrator("s", 5, 0));
    summary.putArray("problems").add("The hook matched nothing.");
    assertNotClean(log(run("a"), summary), "The hook matched nothing.");
  }

  @Test
  void stepRecordOutweighsASummaryThatOmitsIt() throws IOException {
    Path log = log(run("a"), step("a", "s", 2), summary("a", integrator("s", 5, 0)));
    assertNotClean(log, "more step records than its summary counts");
  }

  private static void assertNotClean(Path log, String... reasons) throws IOException {
    Outcome outcome = Outcome.of("summary", log);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).startsWith("Not clean:").contains(reasons);
    assertThat(json(log).findValues("clean")).isNotEmpty().noneMatch(JsonNode::asBoolean);
    assertThat(json(log).findValues("trustedUntil")).isEmpty();
  }

  @Test
  void interleavedRunsAreKeptApart() throws IOException {
    Path log = log(run("a"), run("b"), step("a", "s", 3), summary("b", integrator("s", 5, 0)));
    JsonNode runs = json(log).get("runs");
    assertThat(runs).map(run -> run.get("cutOff").asBoolean()).containsExactly(true, false);
    assertThat(runs).map(run -> run.get("clean").asBoolean()).containsExactly(false, true);
    assertThat(Outcome.of("summary", log).out()).contains("run a: The run has no summary");
  }

  @Test
  void sweepNamesTheParameterValuesThatGoWrong() throws IOException {
    Outcome outcome = Outcome.of("summary", SampleLog.sweep(folder));
    assertThat(outcome.out())
        .contains(
            "40 runs, of which 30 clean.",
            "500 of 2,000 integrators have flagged steps.",
            "mu: flagged at 30 to 39 (swept from 0 to 39).",
            "k: flagged at every value from 0 to 49.")
        .doesNotContain("- g:");
    assertThat(outcome.out().lines()).hasSizeLessThan(40);
  }

  @Test
  void sweepTellsUncheckedValuesFromCleanOnes() throws IOException {
    ObjectNode clean = SampleLog.integrator("clean", 10, 0);
    ObjectNode sampled = SampleLog.integrator("sampled", 10, 0).put("skipped", 1);
    ObjectNode malformed = SampleLog.integrator("malformed", 0, 0);
    clean.putObject("parameters").put("k", 1).put("mu", 1);
    sampled.putObject("parameters").put("k", 2).put("mu", 1);
    malformed.putObject("parameters").put("k", 3).put("mu", 2);
    Path log =
        SampleLog.write(
            folder.resolve("steps.jsonl"),
            SampleLog.run("a"),
            SampleLog.summary("a", clean, sampled, malformed));

    Outcome outcome = Outcome.of("summary", log);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out())
        .contains(
            "k: not wholly checked at 2 to 3 (swept from 1 to 3).",
            "mu: not wholly checked at 1 to 2 (swept from 1 to 2).");
  }

  @Test
  void usersTextCannotDriveTheTerminal() throws IOException {
    Path log = SampleLog.hostile(folder);
    for (Outcome outcome :
        List.of(
            Outcome.of("summary", log),
            Outcome.of("summary", log, "--json"),
            Outcome.of("show", log),
            Outcome.of("show", log, "--json"),
            Outcome.of("show", log, "--step", 2),
            Outcome.of("show", log, "--integrator", "other"),
            Outcome.of("report", log, "-o", folder.resolve("report.html")))) {
      assertThat(outcome.out() + outcome.err())
          .contains("{{data}} %s")
          .doesNotContain("\u001b", "\u202e", "\nα");
    }
    assertThat(json(log).at("/runs/0/integrators/0/name").asText()).isEqualTo(SampleLog.HOSTILE);
  }

  @Test
  void looseStepsOfAllRunsAreCountedAndTheLoosestIntegratorComesFirst() throws IOException {
    Path log =
        log(
            run("a"),
            summary("a", integrator("tight", 10, 0), SampleLog.loose("near", 1, 6)),
            run("b"),
            summary("b", SampleLog.loose("far", 2, 24.96)));

    Outcome outcome = Outcome.of("summary", log);

    assertThat(outcome.status()).isZero();
    assertThat(outcome.out())
        .containsSubsequence(
            "30 consistent (3 loose); the loosest is step 4 of far (t = 0.3), 25 tolerances",
            "  2 steps are loose; the loosest is step 4 of far",
            "  1 step is loose; the loosest is step 4 of near",
            "tight (trapezoidal)");
    JsonNode json = json(log);
    assertThat(json.get("loose").asInt()).isEqualTo(3);
    assertThat(json.at("/worstLoose/distance").asDouble()).isEqualTo(24.96);
    assertThat(json.at("/runs/0/worstLoose/integrator").asText()).isEqualTo("near");
    assertThat(json.at("/runs/0/integrators/1/loose").asInt()).isEqualTo(1);
  }

  @Test
  void aRunThatIsCutOffDoesNotHideTheLooseStepsOfOthers() throws IOException {
    Path log = log(run("a"), summary("a", SampleLog.loose(SampleLog.HOSTILE, 2, 9)), run("b"));
    assertThat(Outcome.of("summary", log).out())
        .contains("In the runs that ended, 2 steps are loose")
        .doesNotContain("\u001b");
  }

  @Test
  void aLogWithoutTheLooseCountHasNoLooseSteps() throws IOException {
    JsonNode json = json(SampleLog.kept(folder));
    assertThat(json.findValuesAsText("loose")).isNotEmpty().containsOnly("0");
    assertThat(json.findValues("worstLoose")).isEmpty();
    assertThat(json.get("problems")).isEmpty();
  }
}
