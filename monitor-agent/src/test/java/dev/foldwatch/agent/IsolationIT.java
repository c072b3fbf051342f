package dev.foldwatch.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.example.isolation.Combinations;
import org.example.isolation.JdkHomes;
import org.example.isolation.Satellite;
import org.example.isolation.Solver;
import org.example.isolation.Troubles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class IsolationIT {
  @TempDir Path folder;

  private Jvm solver() throws IOException {
    return new Jvm(folder).hook(Solver.HOOK);
  }

  /** The host with all of this test's libraries but Foldwatch's own. */
  private static String[] withLibraries(Class<?> main, String... arguments) {
    String path =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.matches(".*(test-classes|hipparchus-.*|orekit-.*)"))
            .collect(Collectors.joining(File.pathSeparator));
    return Stream.concat(Stream.of("-cp", path, main.getName()), Stream.of(arguments))
        .toArray(String[]::new);
  }

  private static List<String> verdicts(Jvm.Run run) {
    return run.records("step").stream()
        .filter(step -> step.get("run").equals(run.summary().get("run")))
        .map(
            step ->
                step.get("integrator").asText()
                    + ", step "
                    + step.get("step")
                    + ": "
                    + step.get("cause").asText())
        .toList();
  }

  static IntStream homes() {
    return IntStream.range(0, Combinations.HOMES);
  }

  @ParameterizedTest
  @MethodSource("homes")
  void autoGivesTheVerdictsOfInlineAndTheHostPrintsTheSame(int home) throws Exception {
    String[] host = Jvm.fixture(Combinations.class, Integer.toString(home));
    Jvm.Run inline = solver().option("isolation=inline,fullRecords=0").watched(host);
    Jvm.Run auto = solver().option("fullRecords=0").unharmed(host);
    assertThat(verdicts(inline))
        .hasSize(Combinations.ALL_STEPS / 2)
        .allMatch(step -> step.endsWith("other-root"));
    assertThat(verdicts(auto)).isEqualTo(verdicts(inline));
    assertThat(auto.summary().get("checked").asInt()).isEqualTo(Combinations.ALL_STEPS);
  }

  static IntStream jdkHomes() {
    return IntStream.range(0, JdkHomes.HOMES);
  }

  /** Each has its own JVM, since an obstacle holds for all models of a class. */
  @ParameterizedTest
  @MethodSource("jdkHomes")
  void aCopyComputesWhatTheModelDoes(int home) throws Exception {
    Jvm.Run run = solver().unharmed(Jvm.fixture(JdkHomes.class, Integer.toString(home)));
    assertThat(verdicts(run))
        .as(run.err())
        .isEqualTo(
            Stream.of(1, 3, 5)
                .map(step -> "home " + home + ", step " + step + ": other-root")
                .toList());
    assertThat(run.summary().get("checked").asInt()).isEqualTo(JdkHomes.STEPS);
  }

  @Test
  void orekitCountsOnlyItsOwnCalls() throws Exception {
    Jvm.Run run = new Jvm(folder).unharmed(withLibraries(Satellite.class));
    assertThat(run.summary().get("consistent").asInt())
        .as(run.err())
        .isPositive()
        .isEqualTo(run.summary().get("checked").asInt());
  }

  @ParameterizedTest
  @CsvSource({"exit, auto", "halt, auto", "exit, shared", "exit, inline"})
  void onlyTheHostCanEndTheJvm(String how, String mode) throws Exception {
    Jvm.Run run = solver().option("isolation=" + mode).unharmed(withLibraries(Troubles.class, how));
    assertThat(run.status()).isEqualTo(7);
    assertThat(run.summary().get("undecided").asInt()).isEqualTo(5);
    assertThat(run.err()).contains("tried to end the JVM with status 3");
  }

  @Test
  void thePoolOutlivesAnOutOfMemoryErrorThatTheHostCatches() throws Exception {
    Jvm.Run run =
        solver()
            .unharmed(
                Stream.concat(
                        Stream.of("-Xmx32m"), Stream.of(withLibraries(Troubles.class, "memory")))
                    .toArray(String[]::new));
    assertThat(run.summary().get("checked").asInt()).as(run.err()).isEqualTo(22_000);
    assertThat(run.records("step"))
        .hasSize(22_000 - run.summary().get("consistent").asInt())
        .hasSizeGreaterThanOrEqualTo(2_000);
    assertThat(run.err()).doesNotContain("deadline", "Exception in thread");
  }

  @Test
  void aHooksTolerancesAreReadAtEachStep() throws Exception {
    assertThat(verdicts(solver().unharmed(withLibraries(Troubles.class, "tolerances"))))
        .containsExactly("retuned, step 21: not-a-root");
  }

  @Test
  void soAreThoseOfAdamsMoulton() throws Exception {
    Jvm.Run run = new Jvm(folder).unharmed(withLibraries(Troubles.class, "adams"));
    assertThat(run.err()).doesNotContain("WARN").contains("consistent");
  }
}
