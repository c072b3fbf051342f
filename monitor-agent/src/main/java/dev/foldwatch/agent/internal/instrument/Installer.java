package dev.foldwatch.agent.internal.instrument;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foldwatch.agent.internal.capture.Access;
import dev.foldwatch.agent.internal.capture.Hook;
import dev.foldwatch.agent.internal.hookfile.StepMethod;
import dev.foldwatch.internal.isolation.Lineage;
import dev.foldwatch.internal.pool.Monitor;
import dev.foldwatch.internal.pool.RunReport;
import dev.foldwatch.internal.text.Numbers;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites each hook's step method as its class is loaded, with its overrides and where it is
 * inherited from. An interface's method is also watched where it is called, for lambdas.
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
      Instrumentation instrumentation,
      Access access,
      List<Hook> hooks,
      Monitor monitor,
      boolean hostMayBeLoaded) {
    List<Hook> all =
        hooks.stream()
            .flatMap(hook -> Stream.concat(hook.helpers().stream(), Stream.of(hook)))
            .toList();
    Installer installer = new Installer(access, all, monitor.report());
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
    Class<?>[] loaded = hostMayBeLoaded ? instrumentation.getAllLoadedClasses() : new Class<?>[0];
    instrumentation.addTransformer(installer);
    installer.rewriteLoaded(instrumentation, loaded);
  }

  /** Linking a hook in Java may have loaded the very classes that it names. */
  private void rewriteLoaded(Instrumentation instrumentation, Class<?>[] loaded) {
    Set<Class<?>> wanted = new HashSet<>();
    for (Class<?> type : loaded) {
      if (hooks.stream().anyMatch(hook -> Lineage.includes(type, hook.step().className()))) {
        wanted.addAll(Lineage.of(type));
      }
    }
    wanted.removeIf(
        type ->
            !HostClass.isHosts(type.getClassLoader()) || !instrumentation.isModifiableClass(type));
    if (wanted.isEmpty()) {
      return;
    }
    Set<String> names = new HashSet<>();
    wanted.forEach(type -> names.add(type.getName().replace('.', '/')));
    instrumentation.addTransformer(
        new HostTransformer() {
          @Override
          protected byte @Nullable [] rewrite(ClassLoader loader, String name, byte[] bytes) {
            return names.contains(name) ? Installer.this.rewrite(loader, name, bytes, false) : null;
          }
        },
        true);
    try {
      instrumentation.retransformClasses(wanted.toArray(Class<?>[]::new));
    } catch (UnmodifiableClassException | RuntimeException | LinkageError fault) {
      cannotInstrument(String.join(", ", names), fault);
    }
  }

  @Override
  protected byte @Nullable [] rewrite(ClassLoader loader, String name, byte[] bytes) {
    return rewrite(loader, name, bytes, true);
  }

  /** Only a class that is not yet loaded can take new methods. */
  private byte @Nullable [] rewrite(ClassLoader loader, String name, byte[] bytes, boolean isNew) {
    // Most classes do not even mention a step method's name, and are never parsed.
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    List<Hook> mentioned = new ArrayList<>();
    for (int k = 0; k < hooks.size(); k++) {
      Hook hook = hooks.get(k);
      if (hook.followsOverrides()
          ? text.contains(needles.get(k))
          : hook.step().className().equals(name.replace('/', '.'))) {
        mentioned.add(hook);
      }
    }
    try {
      return mentioned.isEmpty() ? null : rewrite(mentioned, loader, name, bytes, isNew);
    } catch (RuntimeException | LinkageError fault) {
      cannotInstrument(name, fault);
      return null;
    }
  }

  private byte @Nullable [] rewrite(
      List<Hook> mentioned, ClassLoader loader, String name, byte[] bytes, boolean isNew) {
    HostClass original = new HostClass(loader, name, bytes);
    LambdaCalls calls =
        isNew && mentioned.stream().anyMatch(hook -> namesInterface(hook, original))
            ? LambdaCalls.forward(
                bytes,
                target -> mentioned.stream().anyMatch(hook -> watches(hook, original, target)))
            : new LambdaCalls(bytes, Map.of());
    HostClass host = original.with(calls);
    List<AsmVisitorWrapper> changes = new ArrayList<>();
    for (Hook hook : mentioned) {
      advise(hook, host).ifPresent(changes::add);
      calls
          .forwarders()
          .forEach(
              (forwarder, target) -> {
                if (watches(hook, host, target)) {
                  matched.add(hook.step());
                  changes.add(
                      bridge.advice(
                          dispatcher.register(hook, false, true),
                          hook.endsAtThrows(),
                          method -> method.getName().equals(forwarder)));
                }
              });
    }
    return changes.isEmpty() ? null : host.rewritten(changes);
  }

  private static boolean namesInterface(Hook hook, HostClass host) {
    return host.find(hook.step().className()).filter(TypeDescription::isInterface).isPresent();
  }

  /** Whether a call of an interface is one of a hook's method. */
  private static boolean watches(Hook hook, HostClass host, LambdaCalls.Target target) {
    StepMethod step = hook.step();
    if (!target.name().equals(step.name())) {
      return false;
    }
    TypeDescription named = host.find(step.className()).orElse(null);
    return named != null
        && host.find(target.owner()).filter(owner -> extend(owner, named)).isPresent()
        && host.abstractMethod(target)
            .filter(method -> step.matches(method) && hook.suits(named, method))
            .isPresent();
  }

  private void cannotInstrument(String name, Throwable fault) {
    report.problem(
        "The class "
            + name.replace('/', '.')
            + " cannot be instrumented, so its steps are not checked: "
            + Numbers.oneLine(fault.toString()));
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
    return Optional.of(
        bridge.advice(
            dispatcher.register(hook, inherited, false), hook.endsAtThrows(), methods::contains));
  }

  private static boolean extend(TypeDescription type, TypeDescription ancestor) {
    try {
      return type.isAssignableTo(ancestor);
    } catch (IllegalStateException supertypeIsMissing) {
      return false;
    }
  }
}
