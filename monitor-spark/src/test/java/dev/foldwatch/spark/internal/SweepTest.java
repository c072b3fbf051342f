package dev.foldwatch.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foldwatch.OdeFunction;
import dev.foldwatch.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.TaskCompletionListener;
import org.junit.jupiter.api.Test;

/** Runs whole sweeps on Spark, and holds them to the audit of each run alone. */
class SweepTest extends SweepFixture {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Path MONOD = Path.of("../monitor-cli/src/test/resources/runs/monod.csv");
  private static final String MONOD_MODEL =
      "par mu=1\nS' = -0.225*B*S/(1e-6 + S)\nB' = mu*B*S/(1e-6 + S)";

  /** y' = k y², in a model that fails each task's first attempt after its work is done. */
  public static class Flaky implements OdeFunction {
    static final Set<Integer> FAILED_STAGES = ConcurrentHashMap.newKeySet();

    public double k = 1;

    public Flaky() {
      TaskContext task = TaskContext.get();
      if (task != null && task.attemptNumber() == 0) {
        task.addTaskCompletionListener(
            (TaskCompletionListener)
                done -> {
                  FAILED_STAGES.add(done.stageId());
                  throw new IllegalStateException("The first attempt fails.");
                });
      }
    }

    public List<String> names() {
      return List.of("y");
    }

    @Override
    public void evaluate(double t, double[] y, double[] dydt) {
      dydt[0] = k * y[0] * y[0];
    }
  }

  /** BDF-2 with h = 1 on y' = k y², for a negative k. Every 37th step takes the other root. */
  private static List<String> rows(double k, int steps) {
    List<String> rows = new ArrayList<>(List.of("0,1"));
    double before = 1;
    double x = 1;
    for (int step = 1; step <= steps; step++) {
      double gamma = step == 1 ? 1 : 2.0 / 3;
      double origin = step == 1 ? x : (4 * x - before) / 3;
      double root = Math.sqrt(Math.max(0, 1 - 4 * gamma * k * origin));
      before = x;
      x = 2 * origin / (1 + (step % 37 == 0 ? -root : root));
      rows.add(step + "," + x);
    }
    return rows;
  }

  private static List<String> labelled(String label, List<String> rows) {
    return rows.stream().map(row -> label + "," + row).toList();
  }

  private Path shuffled(String header, Stream<List<String>> runs) throws IOException {
    List<String> lines = new ArrayList<>(runs.flatMap(List::stream).toList());
    Collections.shuffle(lines, new Random(1));
    return file("sweep.csv", header + "\n" + String.join("\n", lines));
  }

  private static String essence(JsonNode step) {
    return Stream.of("step", "t", "h", "verdict", "cause")
        .map(field -> step.get(field).asText())
        .collect(Collectors.joining(" "));
  }

  private void assertEqualsAudit(
      String run, List<String> rows, Object model, String method, String set) throws IOException {
    JsonNode alone =
        JSON.readTree(
            foldwatch(
                table().get(run).get("status").equals("clean") ? 0 : 1,
                "audit",
                file("alone.csv", String.join("\n", rows)),
                "--model",
                model,
                "--method",
                method,
                "--set",
                set,
                "--json"));
    List<String> expected = new ArrayList<>();
    alone.get("flagged").forEach(step -> expected.add(essence(step)));
    List<String> logged = new ArrayList<>();
    for (Path log : parts("logs")) {
      for (String line : Files.readAllLines(log)) {
        JsonNode record = JSON.readTree(line);
        if (record.path("integrator").asText().equals(run)) {
          logged.add(essence(record));
        }
      }
    }
    CSVRecord row = table().get(run);
    assertThat(logged).isEqualTo(expected);
    assertThat(row.get("steps")).isEqualTo(Integer.toString(rows.size() - 1));
    for (Verdict verdict : Verdict.values()) {
      assertThat(row.get(verdict.toString())).isEqualTo(alone.get(verdict.toString()).asText());
    }
    assertThat(row.get("firstBadStep")).isEqualTo(alone.at("/flagged/0/step").asText());
  }

  @Test
  void partitionsOfAFewRowsAndRetriesChangeNothing() throws IOException {
    Path csv =
        shuffled(
            "run,K,t,y",
            Stream.of(
                labelled("long,-0.5", rows(-0.5, 40)), labelled("short,-0.1", rows(-0.1, 5))));
    try (SparkSession spark = start("local[2,2]", 30)) {
      assertThat(sweep(1, csv, Flaky.class.getName(), "bdf-2"))
          .contains("2 runs: 1 clean, 1 flagged.");
    }

    assertThat(Flaky.FAILED_STAGES).hasSizeGreaterThan(1);
    assertEqualsAudit("long", rows(-0.5, 40), Flaky.class.getName(), "bdf-2", "k=-0.5");
    assertEqualsAudit("short", rows(-0.1, 5), Flaky.class.getName(), "bdf-2", "k=-0.1");
    assertThat(review(1, "summary", "--json")).contains("\"k\"", "\"checked\":45");
  }

  @Test
  void aMalformedRunIsReportedInItsRow() throws IOException {
    Map<String, List<String>> reasons =
        Map.of(
            "has no number", List.of("-1,0,1", "-1,1,oops"),
            "header's cells", List.of("-1,0,1", "-1,1,0,5"),
            "a parameter changes", List.of("-1,0,1", "-2,1,0.5"),
            "two rows", List.of("-1,0,1", "-1,0,2"),
            "only one row", List.of("-1,0,1"),
            "do not fit", labelled("-0.01", rows(-0.5, 30)));
    Path csv =
        shuffled(
            "run,k,t,y",
            Stream.concat(
                Stream.of(labelled("=good,-0.5", rows(-0.5, 9))),
                reasons.keySet().stream().map(run -> labelled(run, reasons.get(run)))));
    Path model = file("m.ode", "par k=1\ny'=k*y^2");
    try (SparkSession spark = start("local[2]", 5)) {
      assertThat(sweep(2, file("bad.csv", "t,y\n0,1"), model, "bdf-2"))
          .contains("no column is named 'run'");
      assertThat(sweep(1, csv, model, "bdf-2")).contains("7 runs: 1 clean, 6 malformed.");
      assertThat(sweep(2, csv, model, "bdf-2")).contains("exists");
    }

    Map<String, CSVRecord> table = table();
    assertThat(table.get("'=good").get("k")).isEqualTo("-0.5");
    reasons
        .keySet()
        .forEach(reason -> assertThat(table.get(reason).get("problem")).contains(reason));
  }

  @Test
  void separateExecutorsAuditParquet() throws IOException {
    Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    List<String> rows = Files.readAllLines(MONOD).stream().skip(1).toList();
    List<String> numbered =
        IntStream.range(0, rows.size()).mapToObj(i -> i + "," + rows.get(i)).toList();
    Path csv =
        shuffled(
            "run,mu,step,t,S,B",
            Stream.of(labelled("1,0.3", numbered), labelled("2,0.3", numbered.subList(0, 8))));
    Path model = file("m.ode", MONOD_MODEL);
    String parquet = folder.resolve("sweep").toString();
    try (SparkSession spark = start("local-cluster[2,1,1024]", 4)) {
      spark
          .read()
          .option("header", true)
          .option("inferSchema", true)
          .csv(csv.toString())
          .write()
          .parquet(parquet);
      sweep(1, parquet, model, "radau-iia-5");
    }

    assertEqualsAudit("1", rows, model, "radau-iia-5", "mu=0.3");
    assertEqualsAudit("2", rows.subList(0, 8), model, "radau-iia-5", "mu=0.3");
    assertThat(table().get("1").get("firstBadStep")).isEqualTo("10");
    Path report = folder.resolve("report.html");
    review(1, "report", "-o", report);
    assertThat(report).content(UTF_8).contains("other-root", "mu");
  }
}
