package dev.foldwatch.cli.internal.model;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A model as it was read, in a form that can travel to another JVM. */
public sealed interface ModelSource extends Serializable permits OdeSource, ClassSource {
  /**
   * Reads the model that the user named: a Java source file, an .ode file, or a class.
   *
   * @param classpath where to look for classes, after Foldwatch's own class path
   */
  static ModelSource read(String model, List<Path> classpath) throws IOException {
    String lower = model.toLowerCase(Locale.ROOT);
    Path file = Path.of(model);
    if (Files.isDirectory(file) || lower.endsWith(".class") || lower.endsWith(".jar")) {
      throw new IllegalArgumentException(
          model
              + " is not a model. Give an .ode or .java file, or a class's name with its folder or jar in --classpath.");
    }
    if (lower.endsWith(".java")) {
      return JavaSource.compile(file, classpath);
    }
    boolean isClass =
        !lower.endsWith(".ode") && !Files.exists(file) && model.matches("[\\p{L}\\p{N}_$.]+");
    return isClass
        ? new ClassSource(model, classpath.stream().map(Path::toUri).toList(), Map.of())
        : OdeSource.read(file);
  }

  /** Compiles or loads the model, or throws {@link IllegalArgumentException} with the reason. */
  Equations load();
}
