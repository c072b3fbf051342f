package dev.foldwatch.agent.internal.discover;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.agent.internal.capture.Access;
import dev.foldwatch.agent.internal.instrument.Bridge;
import dev.foldwatch.agent.internal.instrument.HostClass;
import dev.foldwatch.agent.internal.instrument.HostTransformer;
import dev.foldwatch.agent.internal.instrument.LambdaCalls;
import dev.foldwatch.agent.internal.instrument.OutputGuard;
import java.lang.instrument.Instrumentation;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.method.MethodDescription;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Finds a program's hook by test. While the host runs, it records some calls of every method that
 * might deal with doubles. At exit it keeps the hook whose steps solve a known method's equation.
 */
public final class Discovery extends HostTransformer {
  /** A class file that has doubles among its fields, its methods or its calls. */
  private static final Pattern NUMERIC =
      Pattern.compile("\\[D|[(;)IJZ]D[^a-z]|\\x01\\x00\\x01D|java/lang/Double");

  private final Recorder recorder;
  private final Bridge bridge;

  private Discovery(Access access) {
    recorder = new Recorder(access);
    bridge = new Bridge(access, recorder);
  }

  /** Takes the file for the hook, if there is one beside the console. */
  public static void install(
      Instrumentation instrumentation, Access access, @Nullable Path file, Logger logger) {
    if (file != null
        && (Files.isDirectory(file)
            || file.toString().endsWith(".java")
            || !Files.isDirectory(requireNonNull(file.toAbsolutePath().getParent())))) {
      throw new IllegalArgumentException(
          "The agent option 'discover' cannot write "
              + file
              + ". Name a .properties file in a folder that exists.");
    }
    Discovery discovery = new Discovery(access);
    instrumentation.addTransformer(discovery);
    Runnable atExit =
        () -> {
          instrumentation.removeTransformer(discovery);
          discovery.recorder.stop();
          new Conclusion(discovery.recorder, file, logger)
              .draw(() -> OutputGuard.install(instrumentation, Conclusion.THREAD));
        };
    Runtime.getRuntime().addShutdownHook(new Thread(atExit, "foldwatch-exit"));
  }

  @Override
  protected byte @Nullable [] rewrite(ClassLoader loader, String name, byte[] bytes) {
    if (!NUMERIC.matcher(new String(bytes, StandardCharsets.ISO_8859_1)).find()) {
      return null;
    }
    HostClass original = new HostClass(loader, name, bytes);
    LambdaCalls calls =
        LambdaCalls.forward(
            bytes,
            target ->
                target.descriptor().replaceAll("L[^;]*;", "").matches(".*D.*\\).*")
                    && original.abstractMethod(target).isPresent());
    HostClass host = original.with(calls);
    List<Site> sites = new ArrayList<>();
    List<MethodDescription> methods = new ArrayList<>();
    for (MethodDescription method : host.type().getDeclaredMethods()) {
      LambdaCalls.Target target = calls.forwarders().get(method.getName());
      if (target != null) {
        sites.add(new Site(host.abstractMethod(target).orElseThrow(), true));
        methods.add(method);
      } else if (method.isMethod()
          && !method.isAbstract()
          && !method.isNative()
          && !method.isSynthetic()) {
        sites.add(new Site(method, false));
        methods.add(method);
      }
    }
    List<AsmVisitorWrapper> changes = new ArrayList<>();
    int[] numbers = recorder.register(sites);
    for (int k = 0; k < numbers.length; k++) {
      changes.add(bridge.advice(numbers[k], true, methods.get(k)::equals));
    }
    return changes.isEmpty() ? null : host.rewritten(changes);
  }
}
