package dev.foldwatch.agent.internal;

import dev.foldwatch.agent.StepHook;
import dev.foldwatch.agent.internal.capture.Access;
import dev.foldwatch.agent.internal.capture.CommonsMathHook;
import dev.foldwatch.agent.internal.capture.FileHook;
import dev.foldwatch.agent.internal.capture.HipparchusHook;
import dev.foldwatch.agent.internal.capture.Hook;
import dev.foldwatch.agent.internal.capture.JavaHook;
import dev.foldwatch.agent.internal.capture.Session;
import dev.foldwatch.agent.internal.capture.WarmUp;
import dev.foldwatch.agent.internal.discover.Discovery;
import dev.foldwatch.agent.internal.hookfile.HookCheck;
import dev.foldwatch.agent.internal.hookfile.HookFile;
import dev.foldwatch.agent.internal.instrument.ExitInterceptor;
import dev.foldwatch.agent.internal.instrument.Installer;
import dev.foldwatch.internal.log.LogFile;
import dev.foldwatch.internal.pool.Monitor;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.slf4j.Logger;

/** Reads the set-up, starts the monitor and installs the hooks. */
public final class Agent {
  private static final int BAD_SET_UP = 2;

  private Agent() {}

  public static void start(String text, Instrumentation instrumentation) {
    Logger logger = Console.logger();
    try {
      start(AgentOptions.parse(text), instrumentation, logger);
    } catch (IllegalArgumentException wrong) {
      logger.error("{}", Numbers.oneLine(String.valueOf(wrong.getMessage())));
      System.exit(BAD_SET_UP);
    }
  }

  private static void start(AgentOptions options, Instrumentation instrumentation, Logger logger) {
    Access access = new Access(instrumentation);
    if (options.discover) {
      Discovery.install(instrumentation, access, options.discovered, logger);
      return;
    }
    List<HookFile> files =
        options.hooks.stream()
            .filter(path -> !HookSource.isMeant(path))
            .map(HookFile::read)
            .toList();
    files.forEach(HookCheck::againstClassPath);
    Collection<StepHook> services = javaHooks(options, instrumentation);
    services.forEach(JavaHook::validate);
    WarmUp.start(access);

    OutputStream log = null;
    String logProblem = null;
    try {
      log = LogFile.append(options.log);
    } catch (IOException e) {
      logProblem =
          "The log cannot be written ("
              + Numbers.oneLine(e.toString())
              + "). Steps are still checked, and reported here only. Give another log option.";
    }
    if (ExitInterceptor.install(instrumentation, access)) {
      options.monitor.exitIsGuarded();
    }
    Monitor monitor = Monitor.start(options.monitor, log, logger);
    if (logProblem != null) {
      monitor.report().problem(logProblem);
    }
    Session session = new Session(monitor, access, options.budget, options.prove);
    List<Hook> hooks = new ArrayList<>();
    files.stream()
        .filter(file -> !file.isForHipparchus())
        .forEach(file -> hooks.add(new FileHook(file, session)));
    services.forEach(service -> hooks.add(new JavaHook(service, session)));
    CommonsMathHook commonsMath = new CommonsMathHook(session);
    HipparchusHook hipparchus =
        new HipparchusHook(
            files.stream().filter(HookFile::isForHipparchus).toList(), hooks.isEmpty(), session);
    hooks.addAll(List.of(commonsMath, hipparchus));
    if (files.isEmpty() && services.isEmpty()) {
      monitor.beforeSummary(
          () -> {
            if (!commonsMath.hasFired() && !hipparchus.hasFired()) {
              monitor
                  .report()
                  .problem(
                      Numbers.oneLine(
                          "Nothing was watched. Give hooks=FILE; the discover option finds such a file."
                              + hipparchus.unwatched()));
            }
          });
    }
    hooks.forEach(hook -> hook.describe().forEach(monitor.report()::describe));
    monitor.report().begin();
    Installer.install(instrumentation, access, hooks, monitor, !services.isEmpty());
  }

  /** The hooks from sources and services. One that is both counts once. */
  private static Collection<StepHook> javaHooks(
      AgentOptions options, Instrumentation instrumentation) {
    Map<Class<?>, StepHook> hooks = new LinkedHashMap<>();
    Stream.concat(
            options.hooks.stream()
                .filter(HookSource::isMeant)
                .flatMap(path -> HookSource.load(path, instrumentation).stream()),
            services().stream())
        .forEach(hook -> hooks.putIfAbsent(hook.getClass(), hook));
    return hooks.values();
  }

  private static List<StepHook> services() {
    try {
      return ServiceLoader.load(StepHook.class, ClassLoader.getSystemClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();
    } catch (ServiceConfigurationError broken) {
      throw new IllegalArgumentException(
          "A Java hook cannot be loaded: "
              + broken.getMessage()
              + ". Check its entry in META-INF/services, and that it is public with a public constructor.",
          broken);
    }
  }
}
