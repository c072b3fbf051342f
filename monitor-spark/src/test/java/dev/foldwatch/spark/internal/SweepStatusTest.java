package dev.foldwatch.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.OdeFunction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

/** The exit status of a sweep, and that of its review, say what happened. */
class SweepStatusTest extends SweepFixture {
  /** A model that throws an error on the driver, when its names are read. */
  public static class Fatal implements OdeFunction {
    public List<String> names() {
      return new AbstractList<>() {
        @Override
        public String get(int index) {
          throw error();
        }

        @Override
        public int size() {
          return 1;
        }
      };
    }

    Error error() {
      return new StackOverflowError();
    }

    @Override
    public void evaluate(double t, double[] y, double[] dydt) {}
  }

  /** One that runs out of memory there. */
  public static class Greedy extends Fatal {
    @Override
    Error error() {
      return new OutOfMemoryError();
    }
  }

  @Test
  void anErrorOnTheDriverIsNotAFlaggedRun() {
    assertThat(sweep(2, "sweep.csv", Fatal.class.getName(), "backward-euler"))
        .contains("StackOverflowError");
  }

  @Test
  void aDriverOutOfMemoryNamesSparksOption() {
    assertThat(sweep(2, "sweep.csv", Greedy.class.getName(), "backward-euler"))
        .contains("--driver-memory");
  }

  @Test
  void aSweepMayBeOfADaeWithATableauAndATable() throws IOException {
    file("gain.tab", "2\n0\n1\n0\n2\n");
    Path model = file("dae.ode", "table gain gain.tab\nx'=-x\ny'=y-gain(x)+erf(0)");
    Path rows = file("dae.csv", "run,t,x,y\na,0,1,2\na,1,0.5,1\na,2,0.25,0.5\n");
    String mass = file("mass.csv", "1,0\n0,0\n").toString();
    try (SparkSession spark = start("local[2]", 2)) {
      assertThat(sweep(0, rows, model, file("euler.txt", "1 1\n1\n").toString(), "--mass", mass))
          .contains("1 clean");
    }
  }

  @Test
  void aCleanSweepIsReviewedAsCleanThoughAPartitionIsEmpty() throws IOException {
    Path csv = file("sweep.csv", "run,t,y\n1,0,1\n1,1,0.5\n3,0,1\n3,1,0.5");
    try (SparkSession spark = start("local[2]", 2)) {
      sweep(0, csv, file("m.ode", "y' = -y"), "backward-euler");
    }

    assertThat(review(0, "summary")).contains("Clean: all 2 steps", "2 runs, of which 2 clean");
  }

  @Test
  void aRunIsProvedAcrossItsPartitions() throws IOException {
    Path csv = file("sweep.csv", "run,t,y\na,0,32\na,1,16\na,2,8\na,3,4\na,4,2\na,5,1");
    try (SparkSession spark = start("local[2]", 3)) {
      sweep(0, csv, file("m.ode", "y' = -y"), "backward-euler", "--prove");
    }

    assertThat(review(0, "summary")).contains("5 proved, 0 sampled", "proved up to t = 5.");
  }

  @Test
  void aSweepWithoutRowsLeavesNoOutput() throws IOException {
    try (SparkSession spark = start("local[2]", 2)) {
      assertThat(sweep(2, file("sweep.csv", "run,t,y"), file("m.ode", "y' = -y"), "backward-euler"))
          .contains("has no rows");
    }

    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void theReviewDoesNotTakeAMalformedRunForAGoodValue() throws IOException {
    Path csv =
        file(
            "sweep.csv", "run,k,t,y\na,1,0,1\na,1,1,0.9\nb,2,0,1\nb,2,1,oops\nc,3,0,1\nc,3,1,0.25");
    try (SparkSession spark = start("local[2]", 2)) {
      assertThat(sweep(1, csv, file("m.ode", "par k=1\ny' = -k*y"), "backward-euler"))
          .contains("3 runs: 1 clean, 1 flagged, 1 malformed.");
    }

    assertThat(review(1, "summary"))
        .contains("k: flagged at 1; not wholly checked at 2 (swept from 1 to 3).");
  }

  @Test
  void looseStepsAreCountedAcrossPartitionsAndLeaveTheSweepClean() throws IOException {
    Path csv =
        file(
            "sweep.csv",
            "run,t,y\na,0,1\na,1,0.5006\na,2,0.2523\na,3,0.12685\nb,0,1\nb,1,0.501\nc,0,1\nc,1,0.5");
    String worst = "the loosest is step 2 of a (t = 1), 20 tolerances from its root.";
    try (SparkSession spark = start("local[2]", 4)) {
      assertThat(
              sweep(0, csv, file("m.ode", "y' = -y"), "backward-euler", "--rtol=0", "--atol=1e-4"))
          .contains("3 runs: 3 clean.", "4 steps are loose; " + worst);
    }

    assertThat(table().get("a").toMap())
        .containsEntry("loose", "3")
        .containsEntry("worstLooseStep", "2");
    assertThat(Double.parseDouble(table().get("b").get("worstLooseDistance")))
        .isBetween(9.99, 10.01);
    assertThat(table().get("c").toMap())
        .containsEntry("loose", "0")
        .containsEntry("worstLooseStep", "");
    assertThat(review(0, "summary")).contains("5 consistent (4 loose); " + worst);
  }
}
