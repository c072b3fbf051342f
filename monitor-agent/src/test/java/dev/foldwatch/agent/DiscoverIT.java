package dev.foldwatch.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.example.host.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The hook that {@code discover} writes works as it is. */
class DiscoverIT {
  private static final String FILE = "found.properties";

  @TempDir Path folder;

  private Jvm.Run discover(String... command) throws Exception {
    return new Jvm(folder).option("discover=" + FILE).unharmed(command);
  }

  private Jvm.Run discoverAndCheck(String... command) throws Exception {
    assertThat(discover(command).err()).contains("recorded steps fit");
    return new Jvm(folder).option("hooks=" + FILE).watched(command);
  }

  @ParameterizedTest
  @CsvSource({
    "loop, 20, time   = arg0",
    "commit, 9, x      = previous",
    "objects, 10, owner  = thread",
    "stepper, 10, accepted = return",
    "loose, 10, rtol   = this.tolerance",
    "subclass, 10, Special#step()",
    "packed, 10, 'rates(t:y, dydt)'"
  })
  void itFindsEachShape(String shape, int steps, String line) throws Exception {
    Jvm.Run run = discoverAndCheck(Jvm.fixture(Programs.class, shape, "0.1"));
    assertThat(folder.resolve(FILE)).content().contains(line, "backward-euler");
    run.isClean(steps);
  }

  @ParameterizedTest
  @ValueSource(strings = {"trapezoidal", "radau-iia-3", "variational-taylor"})
  void itFindsTheMethod(String method) throws Exception {
    Jvm.Run run =
        discoverAndCheck("-jar", Jvm.DEMO_JAR, "--method", method, "--h", "0.05", "--until", "0.5");
    assertThat(folder.resolve(FILE))
        .content()
        .contains(method.startsWith("variational") ? "residual =" : "method = " + method);
    run.isClean(10);
  }

  @Test
  void wrongRootsDoNotMisleadIt() throws Exception {
    assertThat(discoverAndCheck(Jvm.fixture(Programs.class, "loop", "2")).err())
        .contains("20 off-branch");
  }

  @Test
  void anExplicitSolverIsNamed() throws Exception {
    assertThat(discover(Jvm.fixture(Programs.class, "heun", "0.1")).err())
        .contains("The solver is explicit", "Heun#step", "method of Heun");
    assertThat(folder.resolve(FILE)).doesNotExist();
  }

  @Test
  void whereNothingFitsItSaysWhatItSaw() throws Exception {
    assertThat(discover(Jvm.fixture(Programs.class, "hasty", "2")).err())
        .contains("No hook was found", "hook in Java", "Programs#cubic(double)");
    assertThat(folder.resolve(FILE)).doesNotExist();
  }

  /** The host calls its model 600 times. */
  @Test
  void aModelThatWritesIsTriedWithNoOutput() throws Exception {
    assertThat(discover(Jvm.fixture(Programs.class, "writing", "0.1")).err())
        .contains("The step is", "rates(");
    assertThat(Files.readAllLines(folder.resolve("appended"))).hasSize(600);
    assertThat(Files.readAllLines(folder.resolve("buffered"))).hasSize(600);
  }

  @Test
  void aRoughFitIsOnlyADraft() throws Exception {
    assertThat(discover(Jvm.fixture(Programs.class, "rosenbrock", "0.2")).err())
        .contains("no hook could be confirmed", "Rosenbrock");
    assertThat(folder.resolve(FILE)).content().startsWith("# Untested draft");
  }

  @Test
  void anEarlierFileIsKept() throws Exception {
    Files.writeString(folder.resolve(FILE), "edited");
    discover(Jvm.fixture(Programs.class, "commit", "0.1"));
    assertThat(folder.resolve(FILE + ".1")).hasContent("edited");
  }
}
