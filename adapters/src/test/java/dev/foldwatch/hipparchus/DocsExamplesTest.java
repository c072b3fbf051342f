package dev.foldwatch.hipparchus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each program in the docs, and compares what it prints with the block that follows it. */
class DocsExamplesTest {
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "(?s)```java\n([^`]*public class (\\w+)[^`]* void main[^`]*)```\\s*```text\n([^`]*)```");

  static Stream<Arguments> examples() throws IOException {
    List<Arguments> examples = new ArrayList<>();
    try (Stream<Path> pages =
        Stream.concat(Stream.of(Path.of("../README.md")), Files.list(Path.of("../docs")))) {
      for (Path page : pages.filter(path -> path.toString().endsWith(".md")).toList()) {
        EXAMPLE
            .matcher(Files.readString(page))
            .results()
            .forEach(
                found ->
                    examples.add(Arguments.of(found.group(2), found.group(1), found.group(3))));
      }
    }
    return examples.stream();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("examples")
  void printsWhatTheDocsSay(String name, String source, String expected, @TempDir Path folder)
      throws Exception {
    // .ci/run builds these files again, as a project of their own.
    Path file =
        Files.writeString(
                Files.createDirectories(Path.of("target/examples")).resolve(name + ".java"), source)
            .toAbsolutePath();
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                file.toString())
            .directory(folder.toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(Files.readString(folder.resolve("err"))).isZero();
    assertThat(printed).isEqualToNormalizingNewlines(expected);
  }
}
