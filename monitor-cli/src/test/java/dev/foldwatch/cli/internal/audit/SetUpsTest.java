package dev.foldwatch.cli.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.cli.internal.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** DAEs, tableaus, events and columns. A slash stands for a line's end, and ÷ for a slash. */
class SetUpsTest {
  /** Backward Euler on x' = −x, with y = 2x. */
  private static final String DAE_ROWS = "t,x,y/0,1,2/1,0.5,1/2,0.25,0.5";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('/', '\n').replace('÷', '/'));
  }

  private Outcome audit(String rows, String model, Object method, Object... more)
      throws IOException {
    Path source = file(model.contains("class") ? "Model.java" : "model.ode", model);
    return Outcome.of(
        Stream.concat(
                Stream.of("audit", file("run.csv", rows), "--model", source, "--method", method),
                Stream.of(more))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,0/0,0",
        "1.0;0,0/0;0",
        ",0,1/0,1,0/1,0,0",
        "\"x\" \"y\"/\"x\" 1 0/\"y\" 0 0",
        "# M/1\t0/0\t0"
      })
  void aMassMatrixStatesADae(String matrix) throws IOException {
    assertThat(audit(DAE_ROWS, "x'=-y÷2/y'=y-2*x", "bdf-1", "--mass", file("m.csv", matrix)).out())
        .startsWith("Clean. 2 steps");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,0 | has 1 row",
        "1/0 | line 1: the row has 1 cell",
        "y,x/0,0/0,1 | model's order",
        "1,0/0,z | 'z' is not"
      })
  void aWrongMassMatrixIsRefused(String matrix, String reason) throws IOException {
    assertThat(audit(DAE_ROWS, "x'=-x/y'=y-2*x", "bdf", "--mass", file("m.csv", matrix)).err())
        .contains(reason);
  }

  @Test
  void aModelMayStateItsOwnDae() throws IOException {
    String java =
        """
        public class Model implements dev.foldwatch.OdeFunction, dev.foldwatch.Dae {
          public String[] names() { return new String[] {"x", "y"}; }
          public double[][] massMatrix() { return new double[][] {{1, 0}, {0, 0}}; }
          public void evaluate(double t, double[] u, double[] f) { f[0] = -u[0]; f[1] = u[1] - 2 * u[0]; }
        }""";
    String ode = "x'=-x/0=y-2*x/solve y/aux other=t/aux shown=y";
    assertThat(audit(DAE_ROWS, java, "backward-euler").out()).startsWith("Clean");
    assertThat(audit("0 1 0 2/1 0.5 1 1", ode, "backward-euler").out())
        .startsWith("Clean")
        .contains("4 as y");
    assertThat(audit(DAE_ROWS, ode, "gauss-legendre-4").err()).contains("stiffly accurate");
  }

  /** The trapezoidal rule gives x/3 on x' = −x with h = 1. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,0,0/1,.5,.5/,.5,.5",
        "0 | 0/1 | 1÷2 1÷2/--+--/2 | 1÷2 1÷2/1 | 0 1",
        "c;a1;a2/0;0;0/1;0,5;0,5/;0,5;0,5"
      })
  void aTableauMayBeAFile(String tableau) throws IOException {
    assertThat(audit("0,9/1,3/2,1", "x'=-x", file("method.txt", tableau)).out())
        .startsWith("Clean. 2 steps");
    assertThat(audit("0,9/1,4.5", "x'=-x", folder.resolve("method.txt")).out())
        .contains("1 off-branch");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0/1 1/.5 .5; no root to choose",
        "0 0 0/1 1 0/.5 .5; no root to choose",
        "1 .9/1; line 1: the row sums to 0.9",
        "1 1/2; weights b",
        "1 1; not a tableau"
      })
  void aWrongTableauIsRefused(String tableau, String reason) throws IOException {
    assertThat(audit("0,9/1,3", "x'=-x", file("method.txt", tableau)).err()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "RK45, no root to choose",
    "Rodas5P, no root to choose",
    "LSODA, give --method bdf",
    "backeul, give --method trapezoidal"
  })
  void aSolversNameGetsAdvice(String method, String advice) throws IOException {
    assertThat(audit("0,9/1,3", "x'=-x", method).err()).contains(advice);
  }

  /**
   * XPPAUT's rows hide the crossing. Other solvers stop at it, and may or may not save the reset.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,0/0.4,0.4/0.8,0.8/1.2,0.2/1.6,0.6 | 3 consistent, 1 more skipped",
        "0,0/0.5,0.5/1,1/1,0/1.5,0.5 | 2 consistent, 2 more skipped",
        "0,0/0.5,0.5/1,1/1.5,0.5/1.75,0.75 | 2 consistent, 2 more skipped",
        "0,0/0.4,0.4/0.8,0.1 | 1 consistent, 1 off-branch."
      })
  void aStepWithAnEventIsSkipped(String rows, String counts) throws IOException {
    assertThat(audit(rows, "x'=1/global 1 {x-1} {x=0}", "backward-euler").out()).contains(counts);
  }

  @Test
  void aParametersColumnIsHeldAgainstTheModel() throws IOException {
    String rows = "t,x,k/0,16,1/1,8,1/2,4,1/3,2,1";
    assertThat(audit(rows, "x'=-k*x/par k=2", "bdf-1").err())
        .contains("The column of k has 1 in line 2, and the model has 2", "--set");
    assertThat(audit(rows, "x'=-k*x/par k=2", "bdf-1", "--set", "k=1").out())
        .startsWith("Clean")
        .doesNotContain("Note");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,b,c/7,4,0/7,2,1 | _,x,t",
        "7,4,0/7,2,1 | ,x,t",
        "a,x,c/4,7,0/2,7,1 | t=c,x=a",
        "0,1/0.5,4.5/1.5,2.25 | t=0,x=1"
      })
  void columnsSettleWhichIsWhich(String rows, String columns) throws IOException {
    assertThat(audit(rows, "x'=-x", "backward-euler", "--columns=" + columns).out())
        .isEqualToIgnoringNewLines("Clean. 1 step checked: 1 consistent.");
  }

  @Test
  void aLineOfNumbersMayBeAHeader() throws IOException {
    assertThat(audit("0,1/5.0,4.0/5.25,3.2", "x'=-x", "backward-euler").out())
        .startsWith("Clean. 1 step");
    assertThat(audit("0,1/1.0,0.5/2.0,0.25", "x'=-x", "backward-euler").out())
        .startsWith("Clean. 2 steps");
    assertThat(audit("0,1/0.5,4.5/1.5,2.25", "x'=-x", "backward-euler").err())
        .contains("line 1 may be a header", "t=0,x=1");
  }

  @Test
  void theDeadlineEndsACheckThatHangs() throws IOException {
    String java =
        """
        public class Model implements dev.foldwatch.OdeFunction {
          public String[] names() { return new String[] {"x"}; }
          public void evaluate(double t, double[] u, double[] f) {
            try { Thread.sleep(600_000); } catch (InterruptedException e) { throw new IllegalStateException(e); }
          }
        }""";
    assertThat(audit("0,1/1,0.5", java, "backward-euler", "--force", "--deadline", 0.05).out())
        .contains("deadline of 0.05 s");
  }
}
