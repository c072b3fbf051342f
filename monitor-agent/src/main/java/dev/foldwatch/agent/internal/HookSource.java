package dev.foldwatch.agent.internal;

import dev.foldwatch.agent.StepHook;
import dev.foldwatch.internal.log.Texts;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.lang.instrument.Instrumentation;
import java.lang.module.ResolvedModule;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a hook's source, and loads it beside the host. In the host's own class loader it can use
 * the package-private types of its package, and the isolation can read its bytecode.
 */
final class HookSource {
  private static final int LARGEST = 1 << 20;
  private static final int MOST_ERRORS = 3;

  private final Path source;
  private final Map<String, ByteArrayOutputStream> classes = new LinkedHashMap<>();

  private HookSource(Path source) {
    this.source = source;
  }

  static boolean isMeant(Path path) {
    return path.toString().endsWith(".java");
  }

  /** Each hook that the file declares. */
  static List<StepHook> load(Path source, Instrumentation instrumentation) {
    HookSource hook = new HookSource(source);
    try {
      hook.compile();
      hook.addToClassPath(instrumentation);
      return hook.instantiate();
    } catch (NoSuchFileException missing) {
      throw hook.fault("there is no such file in " + Path.of("").toAbsolutePath() + ".");
    } catch (InvocationTargetException thrown) {
      throw hook.fault("its constructor threw " + thrown.getCause() + ".");
    } catch (NoSuchMethodException missing) {
      throw hook.fault("its class needs a constructor without parameters.");
    } catch (IOException | URISyntaxException | ReflectiveOperationException | LinkageError e) {
      throw hook.fault(e + ".");
    }
  }

  private IllegalArgumentException fault(String reason) {
    return new IllegalArgumentException("The hook " + source + " cannot be loaded: " + reason);
  }

  private void compile() throws IOException, URISyntaxException {
    JavaCompiler compiler =
        ModuleLayer.boot().findModule("jdk.compiler").isEmpty()
            ? null
            : ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw fault("this Java has no compiler. Use a JDK, or compile the hook as a service.");
    }
    List<String> options =
        List.of("-proc:none", "-implicit:none", "-g", "-nowarn", "-classpath", classPath());
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
      files.setLocation(StandardLocation.SOURCE_PATH, List.of());
      if (!compiler
          .getTask(
              Writer.nullWriter(), inMemory(files), diagnostics, options, null, List.of(text()))
          .call()) {
        throw fault(
            diagnostics.getDiagnostics().stream()
                .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                .limit(MOST_ERRORS)
                .map(
                    each ->
                        "line "
                            + each.getLineNumber()
                            + ": "
                            + each.getMessage(Locale.ROOT).replaceAll("\\s+", " "))
                .collect(Collectors.joining("; ", "", ".")));
      }
    }
  }

  private static String classPath() throws URISyntaxException {
    URI agent = StepHook.class.getProtectionDomain().getCodeSource().getLocation().toURI();
    List<String> entries = new ArrayList<>();
    entries.add(Path.of(agent).toString());
    entries.add(System.getProperty("java.class.path", "."));
    for (ResolvedModule module : ModuleLayer.boot().configuration().modules()) {
      module
          .reference()
          .location()
          .filter(location -> "file".equals(location.getScheme()))
          .ifPresent(location -> entries.add(Path.of(location).toString()));
    }
    return String.join(File.pathSeparator, entries);
  }

  private JavaFileObject text() throws IOException {
    String text =
        Texts.read(source, LARGEST).orElseThrow(() -> fault("it is over 1 MB, which no hook is."));
    return new SimpleJavaFileObject(source.toUri(), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }

      /** The file may have any name, as in Java's own source launcher. */
      @Override
      public boolean isNameCompatible(String simpleName, Kind wanted) {
        return !simpleName.endsWith("-info");
      }
    };
  }

  private JavaFileManager inMemory(StandardJavaFileManager files) {
    return new ForwardingJavaFileManager<>(files) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(source.toUri(), kind) {
          @Override
          public OutputStream openOutputStream() {
            return classes.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
          }
        };
      }
    };
  }

  private void addToClassPath(Instrumentation instrumentation)
      throws IOException, URISyntaxException {
    Path jar = Files.createTempFile("foldwatch-hook", ".jar");
    jar.toFile().deleteOnExit();
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, ByteArrayOutputStream> entry : classes.entrySet()) {
        String file = entry.getKey().replace('.', '/') + ".class";
        refuseShadow(entry.getKey(), ClassLoader.getSystemResource(file));
        out.putNextEntry(new JarEntry(file));
        entry.getValue().writeTo(out);
      }
    }
    instrumentation.appendToSystemClassLoaderSearch(new JarFile(jar.toFile()));
  }

  /** The class path comes first. That is harmless only if it has this source, compiled since. */
  private void refuseShadow(String name, @Nullable URL other)
      throws IOException, URISyntaxException {
    if (other != null
        && !(other.getProtocol().equals("file")
            && Files.getLastModifiedTime(Path.of(other.toURI()))
                    .compareTo(Files.getLastModifiedTime(source))
                >= 0)) {
      throw fault(
          "another class "
              + name
              + " is on the class path, at "
              + other
              + ". Remove it, or rename the hook's class.");
    }
  }

  private List<StepHook> instantiate() throws ReflectiveOperationException {
    List<StepHook> hooks = new ArrayList<>();
    for (String name : classes.keySet()) {
      Class<?> type = Class.forName(name, false, ClassLoader.getSystemClassLoader());
      if (StepHook.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
        Constructor<? extends StepHook> constructor =
            type.asSubclass(StepHook.class).getDeclaredConstructor();
        constructor.setAccessible(true);
        hooks.add(constructor.newInstance());
      }
    }
    if (hooks.isEmpty()) {
      throw fault("no class in it implements dev.foldwatch.agent.StepHook.");
    }
    return hooks;
  }
}
