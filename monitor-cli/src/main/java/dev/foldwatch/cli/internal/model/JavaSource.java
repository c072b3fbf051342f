package dev.foldwatch.cli.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.internal.log.Texts;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles a model's Java source file in memory. */
final class JavaSource {
  private JavaSource() {}

  static ClassSource compile(Path file, List<Path> classpath) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new IllegalArgumentException(
          "This Java has no compiler for "
              + file
              + ". Use a JDK, or compile it and give the class's name with --classpath.");
    }
    List<JavaFileObject> units = List.of(unit(file));
    List<String> options = List.of("-proc:none", "-classpath", searchPath(classpath));
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    Map<String, byte[]> classes = new HashMap<>();
    try (JavaFileManager files =
        new InMemory(compiler.getStandardFileManager(null, Locale.ROOT, UTF_8), classes)) {
      compiler.getTask(Writer.nullWriter(), files, diagnostics, options, null, units).call();
    }
    for (Diagnostic<?> problem : diagnostics.getDiagnostics()) {
      if (problem.getKind() == Diagnostic.Kind.ERROR) {
        throw new IllegalArgumentException(
            file + ", line " + problem.getLineNumber() + ": " + problem.getMessage(Locale.ROOT));
      }
    }
    String simple = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.java$", "");
    String name =
        classes.keySet().stream()
            .filter(each -> ("." + each).endsWith("." + simple))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        file
                            + " has no class "
                            + simple
                            + ". Name the file after the model's class."));
    return new ClassSource(name, classpath.stream().map(Path::toUri).toList(), classes);
  }

  private static JavaFileObject unit(Path file) throws IOException {
    StringWriter text = new StringWriter();
    try (InputStream bytes = Files.newInputStream(file);
        Reader reader = Texts.reader(bytes)) {
      reader.transferTo(text);
    }
    return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text.toString();
      }
    };
  }

  private static String searchPath(List<Path> classpath) throws IOException {
    try {
      Path api =
          Path.of(OdeFunction.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return Stream.concat(Stream.of(api), classpath.stream())
          .map(Path::toString)
          .collect(Collectors.joining(File.pathSeparator));
    } catch (URISyntaxException e) {
      throw new IOException("Foldwatch cannot find its own jar. Move it to a plainer path.", e);
    }
  }

  private static final class InMemory extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, byte[]> classes;

    InMemory(JavaFileManager files, Map<String, byte[]> classes) {
      super(files);
      this.classes = classes;
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(URI.create("memory:/" + className), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              classes.put(className, toByteArray());
            }
          };
        }
      };
    }
  }
}
