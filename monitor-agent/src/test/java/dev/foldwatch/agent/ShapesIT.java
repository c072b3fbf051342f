package dev.foldwatch.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.apache.commons.math3.ode.nonstiff.AdamsMoultonIntegrator;
import org.example.host.CommonsMathHost;
import org.example.host.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hooks for programs in which no one call holds a whole step. */
class ShapesIT {
  private static final String HOST = "org.example.host.Programs";
  private static final String LOOP =
      """
      run = org.example.host.Programs#integrate
      step = org.example.host.Programs$Listener#point
      method = backward-euler
      time = arg0
      x = previous
      y = arg1
      f = run.arg0.at(t, y, dydt)
      """;
  private static final String COMMIT =
      """
      step = org.example.host.Programs$Committing#commit
      method = backward-euler
      t = 0
      x = previous
      h = this.h
      y = arg0
      f = this.rate.at(t, y, dydt)
      """;
  private static final String OBJECTS =
      """
      step = org.example.host.Programs$Solution#compute
      owner = thread
      method = backward-euler
      t = 0
      x = this.past.y
      h = this.h
      y = this.y
      accepted = this.past != null
      f = this.rate.at(t, y, dydt)
      """;

  @TempDir Path folder;

  private Jvm.Run run(String hook, String shape, String h) throws Exception {
    return new Jvm(folder).hook(hook).unharmed(Jvm.fixture(Programs.class, shape, h));
  }

  @Test
  void eachCallOfARunIsOneIntegratorEvenIfItThrows() throws Exception {
    Jvm.Run run = run(LOOP, "loop", "0.1");
    run.isClean(20);
    assertThat(run.summary().get("integrators")).hasSize(2);
  }

  @Test
  void aListenersPointsShowWrongRoots() throws Exception {
    assertThat(run(LOOP, "loop", "2").err()).contains("20 steps checked: 20 off-branch");
  }

  @Test
  void theFirstCallOnlyGivesTheStart() throws Exception {
    run(COMMIT, "commit", "0.1").isClean(9);
  }

  @Test
  void anOwnerJoinsTheStepsOfNewObjects() throws Exception {
    Jvm.Run run = run(OBJECTS, "objects", "0.1");
    run.isClean(10);
    assertThat(run.summary().get("integrators")).hasSize(1);
  }

  @Test
  void namesOfTheWrongLengthGetAWarning() throws Exception {
    assertThat(run(COMMIT + "names = a, b", "commit", "0.1").err())
        .containsOnlyOnce("gives 2 names for 1 component");
  }

  @ParameterizedTest
  @ValueSource(strings = {"backward-euler", "adams-moulton-5"})
  void aHookThatReadsXTooLateIsBlamedAndTheRunIsNot(String method) throws Exception {
    String hook = COMMIT.replace("previous", "arg0").replace("backward-euler", method);
    Jvm.Run run = run(hook, "commit", "0.1");
    assertThat(run.err())
        .containsOnlyOnce("is probably wrong")
        .contains("x = previous", "10 undecided")
        .doesNotContain("BAD STEP");
    assertThat(run.records("step")).isEmpty();
  }

  @Test
  void oneBadStepDoesNotGetItsHookBlamed() throws Exception {
    String hook =
        "step = %s#hasty\nmethod = backward-euler\nx = arg0\nh = arg1\ny = return\nf = %s#cubic(y)";
    assertThat(run(hook.formatted(HOST, HOST), "hasty", "2").err())
        .contains("FIRST BAD STEP", "1 off-branch")
        .doesNotContain("probably wrong");
  }

  @ParameterizedTest
  @CsvSource({
    "x = previous, x = arg1, time.*needs x = previous",
    "y = arg1, y = arg1\\nh = 1, time.*takes the place",
    "run = org, name = org, starts at run"
  })
  void entriesThatDoNotGoTogetherAreRefused(String right, String wrong, String message)
      throws Exception {
    Jvm.Run run =
        new Jvm(folder)
            .hook(LOOP.replace(right, wrong.translateEscapes()))
            .watched(Jvm.fixture(Programs.class, "loop", "1"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).containsPattern(message);
  }

  @Test
  void aPackageMayHaveCapitals() throws Exception {
    Path source = Files.createDirectories(folder.resolve("sim/BDF")).resolve("Decay.java");
    Files.writeString(
        source,
        """
        package sim.BDF;
        public class Decay {
          static double rate(double y) { return -y; }
          static double step(double x, double h) { return x / (1 + h); }
          public static void main(String[] args) { System.out.println(step(step(1, 0.1), 0.1)); }
        }
        """);
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
        .isZero();
    new Jvm(folder)
        .hook(
            "step = sim.BDF.Decay#step\nmethod = bdf-1\nx = arg0\nh = arg1\ny = return\nf = sim.BDF.Decay#rate(y)")
        .unharmed("-cp", ".", "sim.BDF.Decay")
        .isClean(2);
  }

  @Test
  void adamsMoultonOfCommonsMathNeedsNoHook() throws Exception {
    URL library = AdamsMoultonIntegrator.class.getProtectionDomain().getCodeSource().getLocation();
    String path = Jvm.FIXTURES + File.pathSeparator + Path.of(library.toURI());
    Jvm.Run run = new Jvm(folder).unharmed("-cp", path, CommonsMathHost.class.getName());
    run.isClean(Long.parseLong(run.out().split(" ")[0]));
  }
}
