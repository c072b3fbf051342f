package dev.foldwatch.cli.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foldwatch.cli.internal.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProofsTest {
  private static final Path RUNS = Path.of("src/test/resources/runs");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private Outcome prove(Path run, Path model, String method, Object... more) {
    return Outcome.of(
        Stream.concat(
                Stream.of(
                    "audit",
                    run,
                    "--model",
                    model,
                    "--method",
                    method,
                    "--prove",
                    "--log",
                    folder.resolve("steps.jsonl")),
                Stream.of(more))
            .toArray());
  }

  private Outcome proveRadau(String name, Object last) {
    return prove(
        RUNS.resolve(name + ".csv"),
        RUNS.resolve(name + ".ode"),
        "radau-iia-5",
        "--rtol=1e-3",
        "--atol=1e-6",
        last);
  }

  @ParameterizedTest
  @CsvSource({"hires, 43", "van-der-pol, 105"})
  void everyStepOfAStiffRunIsProved(String name, int steps) throws IOException {
    JsonNode result = JSON.readTree(proveRadau(name, "--json").out());
    List<String> rows = Files.readAllLines(RUNS.resolve(name + ".csv"));
    assertThat(result.get("proved").asInt())
        .isEqualTo(result.get("consistent").asInt())
        .isEqualTo(steps);
    assertThat(result.get("provedUntil").asDouble())
        .isCloseTo(Double.parseDouble(rows.get(steps + 1).split(",")[0]), within(1e-9));
  }

  @Test
  void aRunIsProvedUpToItsFirstBadStep() throws IOException {
    JsonNode result = JSON.readTree(proveRadau("monod", "--json").out());
    assertThat(result.at("/flagged/0/proved").asBoolean()).isTrue();
    assertThat(result.get("provedUntil").asDouble())
        .isCloseTo(result.at("/flagged/0/t").asDouble(), within(1e-9));
  }

  private Outcome proveHalving(String rate) throws IOException {
    return prove(
        Files.writeString(folder.resolve("run.csv"), "t,y\n0,1\n1,0.5\n"),
        Files.writeString(folder.resolve("run.ode"), "y'=" + rate),
        "backward-euler");
  }

  @ParameterizedTest
  @ValueSource(strings = {"if(y>0.8)then(3*(y-0.8))else(0)", "heav(y-0.8)*(y-0.8)"})
  void aFormulasKinkIsCrossed(String term) throws IOException {
    assertThat(proveHalving("-y-(" + term + ")").out()).contains("1 consistent; 1 proved");
  }

  @Test
  void aRunWithNoProofSaysSo() throws IOException {
    assertThat(proveHalving("-y+1e-18/(y-0.7)").out())
        .contains("0 proved, 1 sampled", "divide by zero", "line 1");
    assertThat(Outcome.of("summary", folder.resolve("steps.jsonl")).out())
        .contains("0 proved, 1 sampled");
  }

  @Test
  void whereTheProofOverrulesTheSamplesTheLogHasItsBranch() throws IOException {
    proveHalving("-y/(1+1e4*exp(-((y-0.7)/1e-6)^2))");
    JsonNode step = JSON.readTree(Files.readAllLines(folder.resolve("steps.jsonl")).get(1));
    JsonNode roots = step.at("/branch/y");
    assertThat(roots.get(roots.size() - 1).get(0).asDouble()).isCloseTo(0.700003, within(1e-6));
  }

  /** The third step and the fourth need a function that the prover lacks. */
  @Test
  void theAuditTheSummaryAndTheReportTellProvedFromSampled() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("Decay.java"),
            """
        public class Decay implements dev.foldwatch.OdeFunction {
          public String[] names() { return new String[] {"y"}; }
          public void evaluate(double t, double[] y, double[] dydt) {
            dydt[0] = t < 2.5 ? -y[0] : -Math.nextUp(y[0]);
          }
        }
        """);
    Path run = Files.writeString(folder.resolve("run.csv"), "t,y\n0,16\n1,8\n2,4\n3,2\n4,1\n");
    Path log = folder.resolve("steps.jsonl");
    Path page = folder.resolve("report.html");
    for (Outcome outcome :
        List.of(prove(run, model, "backward-euler"), Outcome.of("summary", log))) {
      assertThat(outcome.status()).as(outcome.err()).isZero();
      assertThat(outcome.out().replaceAll("\\s+", " "))
          .contains(
              "4 consistent; 2 proved, 2 sampled",
              "proved up to t = 2.",
              "Decay.evaluate at line 4")
          .containsOnlyOnce("nextUp");
    }
    assertThat(JSON.readTree(Outcome.of("summary", log, "--json").out()).get("proved").asInt())
        .isEqualTo(2);
    Outcome.of("report", log, "-o", page);
    assertThat(page).content().contains("proved up to t = 2.", "\"proved\":2");
  }
}
