package dev.foldwatch.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DemoIT {
  @TempDir Path folder;

  private Jvm hooked(String name) {
    return new Jvm(folder).option("hooks=" + Jvm.DEMO.resolve("hooks/" + name + ".properties"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "extrapolated"})
  void stepNineIsPastAFoldAlthoughNewtonConverges(String start) throws Exception {
    Jvm.Run run = hooked("variational-taylor").unharmed("-jar", Jvm.DEMO_JAR, "--start", start);
    assertThat(run.status()).isZero();
    assertThat(run.out()).containsPattern("step 9 .* iterations [2-5]\\d ");
    JsonNode first = run.records("step").get(0);
    assertThat(first.get("step").asInt()).isEqualTo(9);
    assertThat(first.get("t").asDouble()).isCloseTo(0.98, within(1e-12));
    assertThat(first.get("verdict").asText() + " " + first.get("cause").asText())
        .isEqualTo("invalid-step fold");
    assertThat(first.get("criticalStep").asDouble()).isCloseTo(0.1029135, within(1e-7));
    assertThat(run.err().lines().findFirst().orElseThrow())
        .contains("FIRST BAD STEP", "Step 9", "t = 0.98", "0.1029135");
  }

  @Test
  void thePapersReferenceRunIsReproducedAndClean() throws Exception {
    Jvm.Run run =
        hooked("variational-taylor").watched("-jar", Jvm.DEMO_JAR, "--h", "2e-5", "--until", "2");
    run.isClean(100_000);
    assertThat(
            Arrays.stream(run.out().replaceAll("(?s).*\\[|].*", "").split(","))
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(
            new double[] {
              -1.570737451319846, 3.773018950076258, 4.118116660671203, -6.273626026547350
            },
            within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "backward-euler, quadratic",
    "trapezoidal, cubic-spring",
    "tr-bdf2, double-pendulum",
    "radau-iia-3, quadratic",
    "radau-iia-5, double-pendulum",
    "gauss-legendre-4, cubic-spring",
    "gauss-legendre-6, double-pendulum"
  })
  void everyRungeKuttaMethodIsCleanAtASmallStep(String method, String system) throws Exception {
    hooked("runge-kutta")
        .watched(
            "-jar",
            Jvm.DEMO_JAR,
            "--method",
            method,
            "--system",
            system,
            "--h",
            "0.01",
            "--until",
            "0.5")
        .isClean(50);
  }

  @Test
  void stopEndsTheRunAtTheBadStep() throws Exception {
    Jvm.Run run = hooked("variational-taylor").option("stop=true").watched("-jar", Jvm.DEMO_JAR);
    assertThat(run.err()).contains("BadStepException: Step 9");
    assertThat(run.summary().get("checked").asInt()).isEqualTo(9);
  }

  @Test
  void theJavaHookInTheDocsWorks() throws Exception {
    String source =
        Files.readString(Path.of("../docs/hooks.md")).replaceAll("(?s).*```java\n(.*?)```.*", "$1");
    String path =
        String.join(File.pathSeparator, Jvm.AGENT.toString(), Jvm.DEMO_JAR, folder.toString());
    String file = Files.writeString(folder.resolve("SchemeHook.java"), source).toString();
    assertThat(
            javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-cp", path, file))
        .isZero();
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve(StepHook.class.getName()),
        "SchemeHook");
    Jvm.Run run =
        new Jvm(folder)
            .unharmed("-cp", Jvm.DEMO_JAR + File.pathSeparator + folder, "org.example.sim.Main");
    assertThat(run.records("step").get(0).get("step").asInt()).as(run.err()).isEqualTo(9);
  }
}
