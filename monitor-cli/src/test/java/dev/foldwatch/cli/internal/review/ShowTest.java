package dev.foldwatch.cli.internal.review;

import static dev.foldwatch.cli.internal.SampleLog.integrator;
import static dev.foldwatch.cli.internal.SampleLog.run;
import static dev.foldwatch.cli.internal.SampleLog.step;
import static dev.foldwatch.cli.internal.SampleLog.summary;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foldwatch.cli.internal.Outcome;
import dev.foldwatch.cli.internal.SampleLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShowTest {
  @TempDir Path folder;
  private Path log;

  @BeforeEach
  void copyTheKeptLog() throws IOException {
    log = SampleLog.kept(folder);
  }

  private Outcome show(String options) {
    return Outcome.of(
        Stream.concat(Stream.of("show", log), Stream.of(options.split(" "))).toArray());
  }

  @Test
  void explainsAStepComponentByComponent() {
    Outcome outcome = show("--step 4");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out().replaceAll(" +", " "))
        .startsWith("Step 4 of quadratic is off-branch (other-root).")
        .contains("component x y principal", "u 1.528143 8.117462 1.882538 at fault");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --from 0                              | 4 5 8
          --verdict invalid-step                | 5
          --verdict off-branch,undecided        | 4 8
          --from 0.35 --to 0.5                  | 5
          --integrator table                    | 8
          --integrator quadratic --from 0.35    | 5
          """)
  void filtersSelectSteps(String options, String steps) {
    assertThat(show(options).out().lines().skip(1).map(line -> line.strip().split(" ")[0]))
        .containsExactly(steps.split(" "));
  }

  @Test
  void explainsTheFoldInTheAgentsLog() throws IOException {
    log = SampleLog.keptFromAgent(folder);
    assertThat(show("--step 9").out().replaceAll(" +", " "))
        .startsWith("Step 9 of Simulation is invalid-step (fold).")
        .contains(
            "method variational-taylor", "critical step 0.1029135", "beta' 4.899632 33.86109");
  }

  @Test
  void jsonIsTheRecordItself() throws IOException {
    assertThat(SampleLog.parse(show("--step 5 --json").out()))
        .isEqualTo(SampleLog.parse(Files.readAllLines(log).get(2)));
    assertThat(show("--step 1 --json").out()).isEmpty();
  }

  @Test
  void stepWithoutARecordIsConsistentOnlyIfTheLogProvesIt() throws IOException {
    assertThat(show("--step 2").out()).startsWith("Step 2 is consistent");

    SampleLog.write(log, run("a"), summary("a", integrator("s", 5, 2)));
    assertThat(show("--step 5").out()).startsWith("Step 5 has no record.");
    assertThat(show("--step 5").err()).contains("2 flagged steps without a record");

    SampleLog.write(log, run("a"), step("a", "s", 3));
    assertThat(show("--step 9").out()).startsWith("Step 9 has no record.");
  }

  @Test
  void largeStateIsCutToTheComponentsAtFaultAndTheFirst() throws IOException {
    ObjectNode step = step("a", "s", 1);
    IntStream.range(0, 500).forEach(step.putArray("x")::add);
    IntStream.range(0, 500).forEach(step.putArray("y")::add);
    step.putArray("components").add(321);
    SampleLog.write(log, run("a"), step);
    assertThat(show("--step 1").out())
        .contains("y[14]", "y[321]", "--json gives all 500 components")
        .doesNotContain("y[15]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --step 0             | counted from 1
          --step 11            | from 1 to 10
          --verdict consistent | Give off-branch, invalid-step or undecided
          --from 2 --to 1      | the smaller first
          --from NaN           | must be numbers
          --integrator tank    | quadratic, table, decay
          """)
  void impossibleFilterIsRefusedWithTheRemedy(String options, String remedy) {
    Outcome outcome = show(options);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(remedy).hasLineCount(1);
  }
}
