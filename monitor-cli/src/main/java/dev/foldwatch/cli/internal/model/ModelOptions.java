package dev.foldwatch.cli.internal.model;

import static java.util.Objects.requireNonNullElse;

import dev.foldwatch.cli.internal.shell.Errors;
import dev.foldwatch.internal.text.Numbers;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a model, as a mixin. */
public final class ModelOptions {
  private static final int MOST_WARNINGS = 20;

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

  @Option(
      names = "--mass",
      paramLabel = "FILE",
      description = "The constant M of M y' = f(t, y), as CSV in the model's order.")
  private @Nullable Path mass;

  /** Loads a model, and prints its warnings. */
  public static Equations load(ModelSource source, PrintWriter err) {
    Equations equations = source.load();
    List<String> warnings = equations.warnings();
    warnings.stream()
        .limit(MOST_WARNINGS)
        .forEach(warning -> Errors.print(err, "Warning: " + warning));
    if (warnings.size() > MOST_WARNINGS) {
      Errors.print(
          err, "And " + Numbers.count(warnings.size() - MOST_WARNINGS, "more warning") + ".");
    }
    return equations;
  }

  /** The mass matrix of --mass or of the model, if there is one. */
  public double @Nullable [][] mass(Equations equations) throws IOException {
    Optional<double[][]> own = equations.massMatrix();
    if (mass != null && own.isPresent()) {
      throw new IllegalArgumentException("The model is a DAE already. Leave out --mass.");
    }
    return mass == null ? own.orElse(null) : MassFile.read(mass, equations.names());
  }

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
    for (Path input :
        Stream.concat(
                Stream.of(Path.of(model), requireNonNullElse(mass, Path.of(model))),
                Stream.of(others))
            .toList()) {
      if (Files.exists(output) && Files.exists(input) && Files.isSameFile(input, output)) {
        throw new IllegalArgumentException(
            output + " is an input of this command. Write to another file.");
      }
    }
  }
}
