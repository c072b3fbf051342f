package dev.foldwatch.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each row of the input is counted in a run, or the sweep is refused. A step of 1 by backward Euler
 * on y' = -k y divides y by 1 + k.
 */
class SweepInputTest extends SweepFixture {
  private static final String GOOD = "run,t,y\na,0,1\na,1,0.5\n";
  private static SparkSession spark;

  @BeforeAll
  static void startSpark() {
    spark = start("local[2]", 3);
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  private String audit(int status, String input) throws IOException {
    return audit(status, input, file("m.ode", "par k=1\ny' = -k*y"));
  }

  private String audit(int status, String input, Path model) {
    return sweep(status, folder.resolve(input), model, "backward-euler");
  }

  /** The decay as a class, which unlike an .ode file tells names apart by their case. */
  private Path cased(String component, String rate) throws IOException {
    return file(
        "Cased.java",
        """
        public class Cased implements dev.foldwatch.OdeFunction {
          public double %2$s = 1, ab = 1, aB = 1;
          public String[] names() { return new String[] {"%1$s"}; }
          public void evaluate(double t, double[] y, double[] f) { f[0] = -%2$s * ab * aB * y[0]; }
        }
        """
            .formatted(component, rate));
  }

  /** Writes one Parquet file, from rows in SQL. */
  private void parquet(String name, String columns, String rows) throws IOException {
    Path written = Files.createTempDirectory(folder, "parquet").resolve("table");
    SparkSession writer = spark.newSession();
    writer.conf().set("spark.sql.caseSensitive", true);
    writer
        .sql("select * from values " + rows + " as t(" + columns + ")")
        .coalesce(1)
        .write()
        .parquet(written.toString());
    Files.createDirectories(folder.resolve(name).getParent());
    try (Stream<Path> files = Files.list(written)) {
      Files.move(
          files.filter(file -> file.toString().endsWith(".parquet")).findFirst().orElseThrow(),
          folder.resolve(name));
    }
  }

  /** Each run's id, status and number of steps. */
  private List<String> runs() throws IOException {
    return table().values().stream()
        .map(row -> row.get("run") + " " + row.get("status") + " " + row.get("steps"))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.parquet", "z.parquet"})
  void aFileThatLacksAParameterHidesItFromNoOther(String lacking) throws IOException {
    parquet("in/" + lacking, "run, t, y", "('a', 0, 1d), ('a', 1, 0.5d)");
    parquet("in/m.parquet", "run, k, t, y", "('b', 3, 0, 1d), ('b', 3, 1, 0.5d)");

    audit(1, "in");

    assertThat(runs()).containsExactly("a malformed 0", "b flagged 1");
    assertThat(table().get("a").get("problem")).contains(lacking, "no column 'k'");
  }

  @Test
  void aFileThatLacksTheNumberingHidesItFromNoOther() throws IOException {
    parquet("in/a.parquet", "run, t, y", "('a', 0, 1d), ('a', 1, 0.5d)");
    parquet("in/b.parquet", "run, step, t, y", "('b', 0, 0, 1d), ('b', 2, 1, 0.5d)");

    audit(1, "in");

    assertThat(table().get("a").get("problem")).contains("no column 'step'");
    assertThat(table().get("b").get("problem")).contains("step 2 follows step 0");
  }

  @Test
  void filesMayDifferInFormatAndInTheOrderCaseAndTypeOfColumns() throws IOException {
    file("in/a [1] 50%.csv", "\ufeffrun,k,t,y\r\n7,3,0,1\r\n");
    file("in/b.csv", "Y,note,Time,K,RUN_ID\n0.25,\"x, \"\"y\"\"\",1,3,7\n");
    parquet("in/c.parquet", "t, y, k, run", "(2, 0.0625d, 3L, 7)");
    parquet("in/d", "Run, K, T, Y, `a.b`", "('7', '3', 3d, 0.015625f, array(1))");
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("in/e.csv.gz")))) {
      out.write("run,k,t,y\n7,3,4,0.00390625".getBytes(UTF_8));
    }
    file("in/empty.csv", "");

    audit(0, "in");

    assertThat(runs()).containsExactly("7 clean 4");
  }

  @Test
  void idsThatFilesWouldSpellDifferentlyAreRefused() throws IOException {
    parquet("in/a.parquet", "run, t, y", "(1, 0, 1d), (1, 1, 0.5d)");
    parquet("in/b.parquet", "run, t, y", "(1d, 2, 8d), (1d, 3, 4d)");

    assertThat(audit(2, "in")).contains("a.parquet", "b.parquet", "one type");
  }

  @Test
  void aFileThatIsNoTableOfTheModelIsNamed() throws IOException {
    file("in/a.csv", GOOD);
    file("in/b.csv", "run,t\nb,0");
    file("in/c.csv", "#1,0,1\n#1,1,0.9");
    file("in/d.parquet", "cut short");

    assertThat(audit(2, "in/{a,b}.csv")).contains("b.csv", "no column is named 'y'");
    assertThat(audit(2, "in/{a,c}.csv")).contains("c.csv", "no header");
    assertThat(audit(2, "in/{a.csv,d.parquet}")).contains("d.parquet", "cannot be read as Parquet");
  }

  @Test
  void foldersAreReadAtAnyDepth() throws IOException {
    file("in/a.csv", GOOD);
    file("in/more/b.csv", "run,t,y\nb,0,1\nb,1,0.9");

    audit(1, "in");

    assertThat(runs()).containsExactly("a clean 1", "b flagged 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"in", "in/*/*/*"})
  void aFolderNamedForAValueIsAColumn(String input) throws IOException {
    parquet("in/k=3/run=a%3A1/part.parquet", "t, y", "(0, 1d), (1, 0.25d)");
    parquet("in/k=4/run=b/part.parquet", "t, y, k", "(0, 1d, 4), (1, 0.5d, 4)");

    audit(1, input);

    assertThat(runs()).containsExactly("a:1 clean 1", "b flagged 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"_b.csv", ".5.csv", "_more/b.csv.gz", "_b.parquet", "b._COPYING_"})
  void aTableThatSparkWouldPassOverIsRefused(String name) throws IOException {
    file("in/a.csv", GOOD);
    file("in/" + name, "run,t,y\nb,0,1\nb,1,0.9");

    assertThat(audit(2, "in")).contains(name, "Rename");
  }

  @Test
  void otherHiddenFilesAreLeftOutAndOnlyUnknownOnesNamed() throws IOException {
    file("_in/a.csv", GOOD);
    for (String name : List.of("_SUCCESS", "._a.csv", ".b.csv.crc", ".backup/a.csv", "_notes")) {
      file("_in/" + name, "not rows");
    }

    assertThat(audit(0, "_in")).contains("Left out 2 hidden files", "1 run: 1 clean.");
  }

  @Test
  void anIdMayStartWithAHash() throws IOException {
    file(
        "in.csv",
        GOOD
            + """
            #1,0,1
            #1,1,0.9
            # 2,0,1
            "# 2",1,0.5
            #cut,0,1
            #cut,1,0.5
            #cut
            #wide,0,1,0
            """);

    audit(1, "in.csv");

    assertThat(runs())
        .containsExactly(
            "# 2 clean 1", "#1 flagged 1", "#cut malformed 0", "#wide malformed 0", "a clean 1");
  }

  @Test
  void commentsAreNoRows() throws IOException {
    file(
        "in/a.csv",
        """
        # sizes, 1, 2

        run,t,y
        #id,s,kg
        a,0,1
        # a "note, with commas, 2, 3
        # tolerance, 1e-3
        #
        a,1,0.5
        """);
    file("in/b.csv", "t,y,run\n0,1,b\n#0.5,7,b\n1,0.5,b");

    audit(0, "in");

    assertThat(runs()).containsExactly("a clean 1", "b clean 1");
    assertThat(review(0, "summary")).contains("2 runs, of which 2 clean");
  }

  @Test
  void aHashInAnotherFirstCellHidesNoRow() throws IOException {
    file("in/a.csv", "colour,run,t,y\n#f00,a,0,1\n#f00,a,1,0.9");
    file("in/b.csv", "y,t,run\n1,0,b\n0.5,1,b\n#DIV/0!,2,b");

    audit(1, "in");

    assertThat(runs()).containsExactly("a flagged 1", "b malformed 0");
  }

  @Test
  void rowsWithoutAnIdAreAMalformedRun() throws IOException {
    file("in/a.csv", GOOD + ",2,0.25");
    parquet("in/b.parquet", "run, t, y", "(cast(null as string), 0, 1d)");

    audit(1, "in");

    assertThat(runs()).containsExactly(" malformed 0", "a clean 1");
  }

  @Test
  void aComponentMayDifferFromTheTimeOnlyInCase() throws IOException {
    file("in/a.csv", "run,t,T\na,0,1\na,1,0.5");
    parquet("in/b.parquet", "run, T, t", "('b', 1d, 0), ('b', 0.5d, 1)");

    audit(0, "in", cased("T", "k"));

    assertThat(runs()).containsExactly("a clean 1", "b clean 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"t,T", "time,T", "t [s],T [K]"})
  void aParameterMayDifferFromTheTimeOnlyInCase(String columns) throws IOException {
    file("in.csv", "run," + columns + ",y\na,0,3,1\na,1,3,0.25");

    audit(0, "in.csv", cased("y", "T"));

    assertThat(table().get("a").get("T")).isEqualTo("3.0");
  }

  @Test
  void aColumnGivesOnlyOneThing() throws IOException {
    Path model = cased("y", "T");
    file("both.csv", "run,Ab,t,y\na,3,0,1\na,3,1,0.25");
    file("in.csv", "run,ab,t,y\na,3,0,1\na,3,1,0.25");

    assertThat(audit(2, "both.csv", model)).contains("two parameters");
    audit(0, "in.csv", model);

    assertThat(table().get("a").toMap()).containsEntry("ab", "3.0").doesNotContainKeys("aB", "T");
  }
}
