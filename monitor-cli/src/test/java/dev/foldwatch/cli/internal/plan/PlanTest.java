package dev.foldwatch.cli.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foldwatch.cli.internal.Outcome;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class PlanTest {
  private static final String PENDULUM = "../examples/DoublePendulum.java";
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<CSVRecord> table(Path csv) throws IOException {
    return CSVFormat.DEFAULT
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(Files.readString(csv)))
        .getRecords();
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static Document picture(Path svg) throws Exception {
    return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
  }

  @Test
  void limitGivesEachMethodsCriticalStep() throws IOException {
    Path model = file("m.ode", "y'=y^2\ninit y=1");

    assertThat(Outcome.of("limit", "--model", model, "--h", 0.3).out())
        .containsPattern("backward-euler +0.25 +fold in y")
        .containsPattern("radau-iia-5 +none up to 0.3")
        .hasLineCount(9);
    assertThat(Outcome.of("limit", "--model", model, "--x", -2, "--h", -1).out())
        .containsPattern("backward-euler +-0.125 ");
  }

  @Test
  void limitFindsTheLeastAlongARunAndItsPlace() throws IOException {
    Outcome outcome =
        Outcome.of(
            "limit",
            file("r.csv", "t,y\n0,1\n1,4\n2,5\n3,5\n4,2"),
            "--model",
            file("m.ode", "y'=y^2"),
            "--method",
            "backward-euler",
            "--h",
            1,
            "--json");

    JsonNode limit = JSON.readTree(outcome.out()).at("/methods/0");
    assertThat(limit.get("criticalStep").asDouble()).isCloseTo(0.05, within(1e-8));
    assertThat(limit.get("t").asDouble()).isBetween(2.0, 3.0);
    assertThat(limit.get("step").asDouble()).isEqualTo(limit.get("t").asDouble() + 1);
    assertThat(outcome.status()).isZero();
  }

  @Test
  void anUndecidedLimitIsNoSuccess() throws IOException {
    Outcome outcome =
        Outcome.of("limit", "--model", file("m.ode", "y'=sqrt(y)"), "--x", -1, "--h", 1);

    assertThat(outcome.out()).contains("undecided").doesNotContain("none up to");
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void branchGivesBothRootsAndTheirErrors() throws IOException {
    Path csv = folder.resolve("b.csv");

    Outcome.of(
        "branch",
        "--model",
        file("m.ode", "y'=y^2"),
        "--x",
        1,
        "--h",
        0.3,
        "--method",
        "backward-euler",
        "--csv",
        csv);

    assertThat(table(csv))
        .hasSizeGreaterThan(20)
        .allSatisfy(
            row -> {
              double h = number(row, "h");
              double y = number(row, "y");
              assertThat(1 + h * y * y).isCloseTo(y, withinPercentage(1e-4));
              assertThat(number(row, "error"))
                  .isCloseTo(Math.abs(y * (1 - h) - 1), within(1e-8 * y));
              assertThat(row.get("principal").equals("true") ? 2 - y : y - 2).isGreaterThan(-1e-3);
            });
  }

  @Test
  void redrawsThePapersStudy() throws Exception {
    Path svg = folder.resolve("p.svg");
    Path csv = folder.resolve("p.csv");

    Outcome outcome =
        Outcome.of(
            "branch",
            "--model",
            PENDULUM,
            "--t",
            0.9,
            "--h",
            0.35,
            "--root",
            "variational-taylor:0.35:3.47,1.37,8.35,-32.6",
            "-o",
            svg,
            "--csv",
            csv,
            "--json");

    JsonNode branches = JSON.readTree(outcome.out()).get("branches");
    assertThat(branches.findValues("folds"))
        .extracting(JsonNode::size)
        .containsExactly(1, 2, 2, 2, 2, 2, 1, 1, 1, 0);
    assertThat(branches.at("/0/folds/0").asDouble()).isCloseTo(0.1602536, within(1e-7));
    // The last points of the paper's curves, which lie up to 0.0003 past h = 0.35.
    Map<String, List<Double>> published =
        Map.of(
            "variational-taylor",
            List.of(33.872, 3.648),
            "backward-euler",
            List.of(9.140, 0.2539),
            "trapezoidal",
            List.of(9.699, 0.2000),
            "tr-bdf2",
            List.of(10.925, 0.2226),
            "radau-iia-3",
            List.of(26.067, 1.766));
    List<CSVRecord> rows = table(csv);
    published.forEach(
        (method, end) ->
            assertThat(rows)
                .filteredOn(row -> row.get("method").equals(method) && number(row, "h") == 0.35)
                .isNotEmpty()
                .allSatisfy(
                    row -> {
                      assertThat(number(row, "norm")).isCloseTo(end.get(0), withinPercentage(0.05));
                      assertThat(number(row, "error")).isCloseTo(end.get(1), withinPercentage(0.2));
                    }));
    assertThat(picture(svg).getDocumentElement().getTextContent())
        .contains("‖y‖", "relative error", "another branch");
  }

  @Test
  void namesStayText() throws Exception {
    String name = "=<script>&";
    Path model =
        file(
            "DoublePendulum.java",
            Files.readString(Path.of(PENDULUM)).replace("\"alpha\"", '"' + name + '"'));
    Path svg = folder.resolve("p.svg");
    Path csv = folder.resolve("p.csv");

    Outcome.of(
        "branch",
        "--model",
        model,
        "--h",
        0.01,
        "--method",
        "trapezoidal",
        "--component",
        name,
        "-o",
        svg,
        "--csv",
        csv);

    assertThat(picture(svg).getDocumentElement().getTextContent()).contains(name);
    assertThat(table(csv).get(0).isMapped("'" + name)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --h 0 | --h is 0
          --h 1 --x 1,2 | --x has 2 values
          --h 1 --x z=1 | no component 'z'
          --h 1 --method bdf-2 | needs the points before
          --h 1 --root 0.1:9 | Write METHOD:H:Y
          --h 1 --root trapezoidal:2:9 | between 0 and --h
          --h 1 --x 1 --root backward-euler:0.9:3 | no root near
          """)
  void branchRefusesWithARemedy(String options, String reason) throws IOException {
    Outcome outcome =
        Outcome.of(
            Stream.concat(
                    Stream.of("branch", "--model", file("m.ode", "y'=y^2")),
                    Stream.of(options.split(" ")))
                .toArray());

    assertThat(outcome.err()).contains(reason);
    assertThat(outcome.status()).isEqualTo(2);
  }
}
