package dev.foldwatch.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs foldwatch.jar in a fresh JVM with a small heap and a locale that writes decimal commas. */
class PackagedJarIT {
  @TempDir Path folder;

  private Outcome foldwatch(String... args) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-Xmx24m", "-Duser.language=de", "-jar"));
    command.add(System.getProperty("foldwatch.jar"));
    command.addAll(List.of(args));
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    int status = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
    return new Outcome(status, Files.readString(out), Files.readString(err));
  }

  @Test
  void knowsItsVersion() throws Exception {
    assertThat(foldwatch("--version").out()).matches("foldwatch \\d+\\.\\d+\\S*\\s+");
  }

  @Test
  void writesAReportFromItsOwnResources() throws Exception {
    SampleLog.kept(folder);
    Outcome outcome = foldwatch("report", "steps.jsonl");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).isEmpty();
    assertThat(folder.resolve("report.html")).content().contains("<h1>Not clean:");
  }

  @Test
  void badInputIsOneLine() throws Exception {
    Outcome outcome = foldwatch("summary", "none.jsonl");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err())
        .isEqualToIgnoringNewLines("foldwatch: none.jsonl does not exist. Check the path.");
  }

  @Test
  void summarisesALogLargerThanItsHeap() throws Exception {
    try (Writer log = Files.newBufferedWriter(folder.resolve("steps.jsonl"))) {
      log.write(SampleLog.run("a") + "\n");
      for (int step = 2; step <= 300_001; step++) {
        log.write(SampleLog.step("a", "s", step) + "\n");
      }
    }
    Outcome outcome = foldwatch("summary", "steps.jsonl");
    assertThat(outcome.out()).contains("at least 300,000 steps are flagged", "t = 0.1,");
    assertThat(outcome.err()).isEmpty();
  }
}
