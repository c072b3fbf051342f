package dev.foldwatch.cli.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foldwatch.cli.internal.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs of SciPy and SUNDIALS, with the solver's orders and without them. */
class SolverRunsTest {
  private static final Path RUNS = Path.of("src/test/resources/solver-runs");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private static JsonNode labels() throws IOException {
    return JSON.readTree(RUNS.resolve("expected.json").toFile());
  }

  static Stream<Arguments> runs() throws IOException {
    return labels().properties().stream()
        .flatMap(
            run ->
                Stream.of(true, false)
                    .filter(
                        hasOrders ->
                            hasOrders || run.getValue().get("method").asText().equals("bdf"))
                    .map(hasOrders -> Arguments.of(run.getKey(), hasOrders)));
  }

  /** Audits every so-manyth row of a run. */
  private Outcome audit(String name, boolean hasOrders, int every) throws IOException {
    JsonNode label = labels().get(name);
    List<String> rows;
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(RUNS.resolve(name + ".csv.gz")))) {
      rows =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .replace(",order", hasOrders ? ",order" : ",hidden")
              .lines()
              .toList();
    }
    Path run =
        Files.write(
            folder.resolve("run.csv"),
            IntStream.range(0, rows.size())
                .filter(k -> k == 0 || (k - 1) % every == 0)
                .mapToObj(rows::get)
                .toList());
    List<Object> command =
        new ArrayList<>(
            List.of("audit", run, "--json", "--model", RUNS.resolve(label.get("model").asText())));
    Stream.of("method", "rtol", "atol")
        .forEach(key -> command.add("--" + key + "=" + label.get(key).asText()));
    if (label.has("mass")) {
      command.add("--mass=" + RUNS.resolve(label.get("mass").asText()));
    }
    return Outcome.of(command.toArray());
  }

  @ParameterizedTest
  @MethodSource("runs")
  void theFirstFlaggedStepIsTheLabelledOne(String name, boolean hasOrders) throws IOException {
    JsonNode label = labels().get(name);
    Outcome outcome = audit(name, hasOrders, 1);
    assertThat(outcome.status())
        .as(outcome.err() + outcome.out())
        .isEqualTo(label.get("first").isNull() ? 0 : 1);
    if (outcome.status() == 1) {
      JsonNode first = JSON.readTree(outcome.out()).at("/flagged/0");
      int slack = hasOrders ? 0 : 2;
      assertThat(first.get("step").asInt())
          .isBetween(label.at("/first/0").asInt() - slack, label.at("/first/1").asInt() + slack);
      assertThat(first.get("verdict").asText().equals("undecided") && !label.has("mayBeUndecided"))
          .isFalse();
      assertThat(first.get("message").asText())
          .contains(label.has("culprit") ? label.get("culprit").asText() + " is" : "");
    }
  }

  /** As steps of BDF, some of its Adams steps are loose. */
  @Test
  void adamsStepsAreNotLooseButThoseOfCvodeStaySo() throws IOException {
    assertThat(JSON.readTree(audit("vdp-lsoda-6", false, 1).out()).get("loose").asInt()).isZero();
    assertThat(JSON.readTree(audit("hires-cvode-6", true, 1).out()).get("loose").asInt())
        .isEqualTo(7);
  }

  @Test
  void nanIsReportedOnce() throws IOException {
    JsonNode result = JSON.readTree(audit("sir-power-lsoda", false, 1).out());
    assertThat(result.get("flagged")).hasSize(1);
    assertThat(result.get("notes")).singleElement().asString().contains("s is NaN after step 65");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hires-cvode-6", "hh-cvode-6", "vdp-lsoda-6"})
  void aThinnedRunIsStillBlamedOnTheFile(String name) throws IOException {
    assertThat(audit(name, false, 10).err()).contains("do not fit", "skipped steps");
  }
}
