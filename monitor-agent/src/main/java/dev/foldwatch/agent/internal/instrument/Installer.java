package dev.foldwatch.agent.internal.instrument;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foldwatch.agent.internal.capture.Access;
import dev.foldwatch.agent.internal.capture.Hook;
import dev.foldwatch.agent.internal.hookfile.StepMethod;
import dev.foldwatch.internal.check.Numbers;
import dev.foldwatch.internal.pool.Monitor;
import dev.foldwatch.internal.pool.RunReport;
import java.lang.instrument.Instrumentation;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites each hook's step method as its class is loaded, with its overrides and where it is
 * inherited from.
 */
public final class Installer extends HostTransformer {
  private final List<Hook> hooks;
  private final List<String> needles;
  private final Dispatcher dispatcher;
  private final Bridge bridge;
  private final RunReport report;
  private final Set<StepMethod> matched = ConcurrentHashMap.newKeySet();

  private Installer(Access access, List<Hook> hooks, RunReport report) {
    this.hooks = hooks;
    this.report = report;
    needles =
        hooks.stream()
            .map(
                hook -> new String(hook.step().name().getBytes(UTF_8), StandardCharsets.ISO_8859_1))
            .toList();
    dispatcher = new Dispatcher(report);
    bridge = new Bridge(access, dispatcher);
  }

  public static void install(
      Instrumentation instrumentation, Access access, List<Hook> hooks, Monitor monitor) {
    Installer installer = new Installer(access, hooks, monitor.report());
    monitor.beforeSummary(
        () ->
            hooks.forEach(
                hook ->
                    hook.silences(
                            step ->
                                Suggestions.explain(
                                    step,
                                    installer.matched.contains(step),
                                    instrumentation.getAllLoadedClasses()))
                        .forEach(silence -> monitor.report().problem(Numbers.oneLine(silence)))));
    instrumentation.addTransformer(installer);
  }

  @Override
  protected byte @Nullable [] rewrite(ClassLoader loader, String name, byte[] bytes) {
    // Most classes do not even mention a step method's name, and are never parsed.
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    HostClass host = null;
    List<AsmVisitorWrapper> changes = new ArrayList<>();
    try {
      for (int k = 0; k < hooks.size(); k++) {
        if (text.contains(needles.get(k))) {
          host = host == null ? new HostClass(loader, name, bytes) : host;
          advise(hooks.get(k), host).ifPresent(changes::add);
        }
      }
      return host == null || changes.isEmpty() ? null : host.rewritten(changes);
    } catch (RuntimeException | LinkageError fault) {
      report.problem(
          "The class "
              + name.replace('/', '.')
              + " cannot be instrumented, so its steps are not checked: "
              + Numbers.oneLine(fault.toString()));
      return null;
    }
  }

  private Optional<AsmVisitorWrapper> advise(Hook hook, HostClass host) {
    StepMethod step = hook.step();
    TypeDescription type = host.type();
    if (type.getDeclaredMethods().stream()
        .noneMatch(method -> method.getName().equals(step.name()))) {
      return Optional.empty();
    }
    TypeDescription named = host.find(step.className()).orElse(null);
    boolean inherited = named != null && !named.equals(type) && extend(named, type);
    if (named == null || !(inherited || extend(type, named))) {
      return Optional.empty();
    }
    List<? extends MethodDescription> methods =
        type.getDeclaredMethods().stream()
            .filter(
                method ->
                    step.matches(method)
                        && !method.isAbstract()
                        && !method.isNative()
                        && hook.suits(inherited ? named : type, method))
            .toList();
    if (methods.isEmpty()) {
      return Optional.empty();
    }
    matched.add(step);
    return Optional.of(bridge.advice(dispatcher.register(hook, inherited), methods::contains));
  }

  private static boolean extend(TypeDescription type, TypeDescription ancestor) {
    try {
      return type.isAssignableTo(ancestor);
    } catch (IllegalStateException supertypeIsMissing) {
      return false;
    }
  }
}
