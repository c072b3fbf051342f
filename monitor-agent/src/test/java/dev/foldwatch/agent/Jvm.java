package dev.foldwatch.agent;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a host in a fresh JVM, with or without the packaged agent. */
final class Jvm {
  static final Path AGENT = Path.of("target/foldwatch-agent.jar").toAbsolutePath();
  static final Path FIXTURES = Path.of("target/test-classes").toAbsolutePath();
  static final Path DEMO = Path.of("../demo-sim").toAbsolutePath().normalize();
  static final String DEMO_JAR = DEMO.resolve("target/demo-sim.jar").toString();

  final Path folder;
  private final List<String> options = new ArrayList<>();
  private Path home = Path.of(System.getProperty("java.home"));

  /** How a run ended, and what it logged. */
  record Run(int status, String out, String err, List<JsonNode> log) {
    List<JsonNode> records(String type) {
      return log.stream().filter(record -> record.path("type").asText().equals(type)).toList();
    }

    JsonNode summary() {
      assertThat(records("summary")).as(err).isNotEmpty();
      return records("summary").get(records("summary").size() - 1);
    }

    /**
     * Asserts that so many steps were checked and good, and that the agent had nothing else to say.
     */
    void isClean(long steps) {
      assertThat(status).as(err).isZero();
      assertThat(err).doesNotContain("WARN", "ERROR");
      assertThat(summary().get("consistent").asLong()).as(err).isEqualTo(steps);
    }
  }

  Jvm(Path folder) {
    this.folder = folder;
  }

  Jvm on(Path javaHome) {
    home = javaHome;
    return this;
  }

  Jvm option(String option) {
    options.add(option);
    return this;
  }

  Jvm hook(String text) throws IOException {
    return option(
        "hooks="
            + Files.writeString(Files.createTempFile(folder, "hook", ".properties"), text)
                .getFileName());
  }

  static String[] fixture(Class<?> main, String... arguments) {
    return Stream.concat(
            Stream.of("-cp", FIXTURES.toString(), main.getName()), Stream.of(arguments))
        .toArray(String[]::new);
  }

  /** The fixtures and all their libraries, without the agent's own classes. */
  static String pathWithLibraries() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> !Path.of(entry).equals(FIXTURES.resolveSibling("classes")))
        .collect(Collectors.joining(File.pathSeparator));
  }

  Run plain(String... command) throws Exception {
    return finish(start(List.of(command)));
  }

  Run watched(String... command) throws Exception {
    return finish(startWatched(command));
  }

  Process startWatched(String... command) throws IOException {
    return start(
        Stream.concat(
                Stream.of("-javaagent:" + AGENT + "=" + String.join(",", options)),
                Stream.of(command))
            .toList());
  }

  private Process start(List<String> command) throws IOException {
    return new ProcessBuilder(
            Stream.concat(Stream.of(home.resolve("bin/java").toString()), command.stream())
                .toList())
        .directory(folder.toFile())
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile())
        .start();
  }

  Run finish(Process process) throws Exception {
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("the host exits").isTrue();
    } finally {
      process.destroyForcibly();
    }
    List<JsonNode> log = new ArrayList<>();
    ObjectMapper json = new ObjectMapper();
    Path file = folder.resolve("steps.jsonl");
    for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
      // Only a kill can tear a line.
      if (line.endsWith("}") || process.exitValue() != 137) {
        log.add(json.readTree(line));
      }
    }
    return new Run(
        process.exitValue(),
        Files.readString(folder.resolve("out")),
        Files.readString(folder.resolve("err")),
        log);
  }

  /** Runs with and without the agent, and asserts that the host cannot tell. */
  Run unharmed(String... command) throws Exception {
    Run plain = plain(command);
    Run watched = watched(command);
    assertThat(plain.out()).as(plain.err()).isNotEmpty();
    assertThat(watched.out()).as(watched.err()).isEqualTo(plain.out());
    assertThat(watched.status()).isEqualTo(plain.status());
    return watched;
  }
}
