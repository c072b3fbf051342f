package dev.foldwatch.cli.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foldwatch.cli.internal.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassModelTest {
  @TempDir Path folder;

  private Path source(String body) throws IOException {
    return Files.writeString(
        folder.resolve("Growth.java"),
        "package acme;\npublic class Growth implements dev.foldwatch.OdeFunction {\n" + body + "}");
  }

  private static final String GROWTH =
      """
      public double rate = 1;
      public String[] names() { return new String[] {"n"}; }
      public void evaluate(double t, double[] y, double[] dydt) { dydt[0] = rate * y[0] * y[0]; }
      """;

  @Test
  void aSourceFilesFieldsAreItsParameters() throws IOException {
    Outcome outcome =
        Outcome.of(
            "limit",
            "--model",
            source(GROWTH),
            "--set",
            "RATE=2",
            "--x",
            "n=1",
            "--h",
            1,
            "--method",
            "backward-euler");

    assertThat(outcome.out()).containsPattern("backward-euler +0.125 +fold in n");
  }

  @Test
  void aClassIsFoundOnTheGivenPath() throws IOException {
    ClassSource compiled = JavaSource.compile(source(GROWTH), List.of());
    Path classes = folder.resolve("classes");
    Files.write(
        Files.createDirectories(classes.resolve("acme")).resolve("Growth.class"),
        compiled.compiled().get("acme.Growth"));

    assertThat(ModelSource.read("acme.Growth", List.of(classes)).load().names())
        .containsExactly("n");
    assertThatThrownBy(() -> ModelSource.read("acme.Growth", List.of()).load())
        .hasMessageContaining("--classpath");
  }

  @Test
  void saysWhatIsWrongWithAClass() {
    assertThatThrownBy(() -> ModelSource.read(source("int a = ;").toString(), List.of()))
        .hasMessageContaining("Growth.java, line 3");
    assertThatThrownBy(
            () ->
                ModelSource.read(source(GROWTH.replace("names", "other")).toString(), List.of())
                    .load())
        .hasMessageContaining("names()");
    assertThatThrownBy(() -> ModelSource.read("java.lang.String", List.of()).load())
        .hasMessageContaining("is not a model");
  }
}
