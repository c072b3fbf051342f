package dev.foldwatch.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.example.host.Launchers;
import org.example.host.Reactor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HarmlessIT {
  private static final Path LIBRARIES = Path.of("target/host-libraries").toAbsolutePath();

  @TempDir Path folder;

  private Jvm reactor() throws IOException {
    return new Jvm(folder).hook(Reactor.HOOK);
  }

  private Jvm demo() {
    return new Jvm(folder)
        .option("hooks=" + Jvm.DEMO.resolve("hooks/variational-taylor.properties"));
  }

  private static String[] host(String mode, long steps) {
    return Jvm.fixture(Reactor.class, mode, Long.toString(steps));
  }

  private static void flagsStepNine(Jvm.Run run) {
    assertThat(run.records("step").get(0).get("step").asInt()).isEqualTo(9);
    assertThat(run.err().lines())
        .allMatch(line -> line.startsWith("[foldwatch] "))
        .noneMatch(line -> line.contains("isolated"));
  }

  @Test
  void resultsAndCountersAreTheSameAndEachStepMeetsItsOwnParameters() throws Exception {
    reactor().unharmed(host("good", 50_000)).isClean(50_000);
  }

  @Test
  void aModelThatWritesStaticStateIsCheckedInlineWithOneWarning() throws Exception {
    Jvm.Run run = reactor().unharmed(host("static", 100));
    assertThat(run.err())
        .containsOnlyOnce("cannot be isolated")
        .contains("allCalls", "100 consistent");
  }

  @Test
  void eachModeCanBeForced() throws Exception {
    reactor().option("isolation=snapshot").unharmed(host("static", 100)).isClean(100);
    reactor().option("isolation=shared").watched(host("good", 1)).isClean(1);
    Jvm.Run inline = reactor().option("isolation=inline").watched(host("good", 100));
    inline.isClean(100);
    assertThat(inline.out()).doesNotContain("after 100 calls");
  }

  @Test
  void theHostKeepsItsOwnLibrariesAndLogging() throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("host.xml"),
            """
        <configuration>
          <appender name="out" class="ch.qos.logback.core.ConsoleAppender"><encoder><pattern>%logger %msg%n</pattern></encoder></appender>
          <root level="debug"><appender-ref ref="out"/></root>
        </configuration>""");
    Jvm.Run run =
        reactor()
            .unharmed(
                "-Dlogback.configurationFile=" + config,
                "-cp",
                Jvm.FIXTURES + File.pathSeparator + LIBRARIES + "/*",
                Launchers.OwnLibraries.class.getName());
    assertThat(run.out())
        .contains("host before", "byte-buddy.jar")
        .doesNotContain("foldwatch-agent");
    assertThat(run.summary().get("off-branch").asInt()).isEqualTo(3);
  }

  @Test
  void theHostMayLiveInAChildLoader() throws Exception {
    flagsStepNine(demo().unharmed(Jvm.fixture(Launchers.Child.class, Jvm.DEMO_JAR)));
  }

  @Test
  void theHostMayBeAClosedModule() throws Exception {
    Path module = Files.writeString(folder.resolve("module-info.java"), "module sim {}");
    try (Stream<Path> sources = Files.walk(Jvm.DEMO.resolve("src/main/java"))) {
      Stream<String> files =
          sources.map(Path::toString).filter(name -> name.matches(".*[A-Z]\\w+\\.java"));
      String[] arguments =
          Stream.concat(
                  Stream.of(
                      "-encoding",
                      "UTF-8",
                      "-d",
                      folder.resolve("sim").toString(),
                      module.toString()),
                  files)
              .toArray(String[]::new);
      assertThat(javax.tools.ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
          .isZero();
    }
    flagsStepNine(demo().unharmed("-p", "sim", "-m", "sim/org.example.sim.Main"));
  }

  @Test
  void anotherAgentMayComeBeforeOrAfter() throws Exception {
    String jacoco = "-javaagent:" + LIBRARIES.resolve("jacoco.jar");
    flagsStepNine(demo().unharmed(jacoco, "-jar", Jvm.DEMO_JAR));
    flagsStepNine(
        demo()
            .plain(
                jacoco,
                "-javaagent:"
                    + Jvm.AGENT
                    + "=hooks="
                    + Jvm.DEMO.resolve("hooks/variational-taylor.properties"),
                "-jar",
                Jvm.DEMO_JAR));
  }

  @Test
  void itRunsOnJdk25() throws Exception {
    String home = System.getenv("JAVA25_HOME");
    assumeTrue(home != null && !home.isEmpty(), "JAVA25_HOME is not set");
    flagsStepNine(demo().on(Path.of(home)).unharmed("-jar", Jvm.DEMO_JAR));
    reactor().on(Path.of(home)).unharmed(host("good", 1_000)).isClean(1_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/dev/full", "out/steps.jsonl"})
  void aLogThatCannotBeWrittenIsReportedAndNothingElseChanges(String log) throws Exception {
    assumeTrue(!log.startsWith("/") || Files.exists(Path.of(log)));
    assertThat(reactor().option("log=" + log).unharmed(host("wrong", 200)).err())
        .containsOnlyOnce("The log cannot be written")
        .contains("200 off-branch");
  }

  @ParameterizedTest
  @CsvSource({"throw, model-threw", "hang, deadline"})
  void aModelThatThrowsOrHangsLeavesItsStepsUndecided(String mode, String cause) throws Exception {
    Jvm.Run run =
        reactor()
            .option("queue=4")
            .option(mode.equals("hang") ? "deadline=0.3" : "")
            .unharmed(host(mode, 50));
    assertThat(run.summary().get("undecided").asInt()).isEqualTo(50);
    assertThat(run.err()).contains("undecided (" + cause + ")");
  }

  @Test
  void theLogIsCompleteAfterSystemExitAndKeepsEarlierRuns() throws Exception {
    reactor().watched(host("wrong", 2));
    Jvm.Run run = reactor().unharmed(host("exit", 5_000));
    assertThat(run.status()).isEqualTo(7);
    assertThat(run.records("summary"))
        .extracting(summary -> summary.get("checked").asInt())
        .containsExactly(2, 5_000);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sigtermCompletesTheLogAndAKillLeavesItReadable(boolean kill) throws Exception {
    Jvm jvm = reactor().option("queue=100");
    Process process = jvm.startWatched(host("forever", 0));
    while (process.isAlive() && folder.resolve("steps.jsonl").toFile().length() < 20_000) {
      Thread.sleep(20);
    }
    if (kill) {
      process.destroyForcibly();
    } else {
      process.destroy();
    }
    Jvm.Run run = jvm.finish(process);
    assertThat(run.records("step")).isNotEmpty();
    assertThat(run.records("summary")).hasSize(kill ? 0 : 1);
  }

  @Test
  void aFloodOfFlaggedStepsFitsInASmallHeap() throws Exception {
    Jvm.Run run =
        reactor()
            .option("maxRecords=2000")
            .watched(
                Stream.concat(Stream.of("-Xmx24m"), Stream.of(host("wrong", 200_000)))
                    .toArray(String[]::new));
    assertThat(run.summary().get("off-branch").asInt()).as(run.err()).isEqualTo(200_000);
    assertThat(run.records("step")).hasSize(2_000);
    assertThat(run.err().lines().count()).isLessThan(15);
  }
}
