package dev.foldwatch.cli.internal.model;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that choose a model, as a mixin. */
public final class ModelOptions {
  @Option(
      names = "--model",
      required = true,
      paramLabel = "MODEL",
      description = "An .ode file, a .java file, or the name of a class.")
  private String model = "";

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      description = "The folders and jars of a model class.")
  private String classpath = "";

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      split = ",",
      description = "Override a parameter of the model.")
  private List<String> overrides = new ArrayList<>();

  public ModelSource source() throws IOException {
    return ModelSource.read(
        model,
        Arrays.stream(classpath.split(File.pathSeparator, -1))
            .filter(entry -> !entry.isEmpty())
            .map(Path::of)
            .toList());
  }

  /** The overrides, under the model's own spelling of each name. */
  public Map<String, Double> values(Equations equations) {
    return Assignments.parse("--set", overrides, equations.parameters(), "parameter");
  }

  /** Refuses to write over the model, or over another of the command's inputs. */
  public void protectInputs(Path output, Path... others) throws IOException {
    for (Path input : Stream.concat(Stream.of(Path.of(model)), Stream.of(others)).toList()) {
      if (Files.exists(output) && Files.exists(input) && Files.isSameFile(input, output)) {
        throw new IllegalArgumentException(
            output + " is an input of this command. Write to another file.");
      }
    }
  }
}
